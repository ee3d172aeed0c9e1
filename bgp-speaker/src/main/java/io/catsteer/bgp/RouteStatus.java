package io.catsteer.bgp;

/**
 * A route's standing at one moment.
 *
 * @param best whether this is the route of its NLRI that peers get
 * @param stale whether it is kept for a peer that is restarting
 */
public record RouteStatus(HeldRoute route, boolean best, boolean stale) {}
