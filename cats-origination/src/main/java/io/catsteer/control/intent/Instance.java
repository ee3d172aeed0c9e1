package io.catsteer.control.intent;

import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import org.jspecify.annotations.Nullable;

/**
 * One place where a service runs.
 *
 * @param egress the node that it hangs off
 * @param sid the SID on which the egress hands a packet to it
 * @param capacity its size, relative to the other instances
 * @param nextHop that of the BGP routes that report on it, if not the egress's router ID
 * @param siteId the site that those routes must name
 */
public record Instance(
    String name,
    CatsId csciId,
    String egress,
    Sid sid,
    long capacity,
    @Nullable IpAddress nextHop,
    @Nullable Integer siteId) {}
