package io.catsteer.control.bgp;

import com.google.common.collect.ImmutableList;

/** What a candidate path is for. Its code is part of the distinguisher. */
public enum PathRole {
  PRIMARY(0),
  BACKUP(1),
  /** The primary path without CS-ID, for a headend that may not know it. */
  PLAIN(2),
  PLAIN_BACKUP(3),
  /** Names the instances that keep their flows but get no new ones. */
  LINGERING(4),
  /** An explicit policy that gives no distinguisher. */
  EXPLICIT(15);

  public static final ImmutableList<PathRole> COMPUTED =
      ImmutableList.of(PRIMARY, BACKUP, PLAIN, PLAIN_BACKUP, LINGERING);

  private final int code;

  PathRole(int code) {
    this.code = code;
  }

  /** Nothing in a distinguisher depends on order or time, so it survives restarts and edits. */
  public long distinguisher(int controllerId, int headendBits) {
    return (long) controllerId << 28 | (long) code << 24 | headendBits;
  }

  boolean isBackup() {
    return this == BACKUP || this == PLAIN_BACKUP;
  }

  /** Returns the role of the same path without CS-ID, or this one if it has no such twin. */
  public PathRole twin() {
    return this == PRIMARY ? PLAIN : this == BACKUP ? PLAIN_BACKUP : this;
  }

  boolean isTwin() {
    return this == PLAIN || this == PLAIN_BACKUP;
  }
}
