package io.catsteer.path.select;

/** A setting that can keep traffic at a full instance while another has room. */
public enum Limit {
  MAX_INSTANCES,
  MAX_SHARE
}
