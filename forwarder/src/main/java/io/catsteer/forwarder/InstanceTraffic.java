package io.catsteer.forwarder;

import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.bgp.message.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a policy has sent to one instance, since that instance last joined it.
 *
 * @param service the Policy Name of the active path
 * @param csciId null for the lists that name no instance
 * @param share its part of the new flows, from 0 to 1
 * @param flows how many are pinned to it; 0 unless they were asked for
 */
public record InstanceTraffic(
    PolicyKey policy,
    @Nullable String service,
    List<Prefix> destinations,
    @Nullable String csciId,
    double share,
    long packets,
    long octets,
    long flows) {}
