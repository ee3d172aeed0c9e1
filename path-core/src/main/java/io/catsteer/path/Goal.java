package io.catsteer.path;

/**
 * Where a list must lead, and how long it may be.
 *
 * @param byLocator whether the IGP may carry the packet from the list's end to the egress for free
 */
record Goal(int egress, int room, boolean byLocator) {}
