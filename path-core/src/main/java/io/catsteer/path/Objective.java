package io.catsteer.path;

/** What a path minimises, summed over the links of its worst branch. */
public enum Objective {
  DELAY,
  IGP,
  TE
}
