package io.catsteer.path;

/** A segment list, or the reason that there is none. */
public sealed interface PathResult permits SegmentPath, NoPath {}
