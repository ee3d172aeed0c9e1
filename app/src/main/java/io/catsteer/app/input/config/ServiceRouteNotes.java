package io.catsteer.app.input.config;

import io.catsteer.bgp.UnicastRoute;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Pcc;
import io.catsteer.control.intent.PolicySettings;
import java.util.ArrayList;
import java.util.List;

/**
 * Says what to set where routers would not use a service's route. These are notes and not errors,
 * since a catsteer headend uses the route all the same, and no default can know which addresses a
 * router reaches.
 */
public final class ServiceRouteNotes {
  private ServiceRouteNotes() {}

  public static List<String> of(ServiceEntry entry, Headends headends) {
    UnicastRoute route = entry.route();
    if (route == null) {
      return List.of();
    }
    PolicySettings policy = entry.service().policy();
    List<String> notes = new ArrayList<>();
    // RFC 4271 §9.1.2.1: a next hop that only the route itself would resolve is unresolvable.
    if (route.prefix().contains(route.nextHop())) {
      notes.add(
          ("routers will not use its route to %s, whose next hop %s is inside that prefix. Set"
                  + " endpoint to an address that the headends reach in the IGP, such as an egress's"
                  + " loopback; announce.next-hop follows it unless set")
              .formatted(route.prefix(), route.nextHop()));
    } else if (hasPathd(headends) && !route.nextHop().equals(policy.endpoint())) {
      notes.add(
          "FRR steers a route only onto a policy whose endpoint is the route's next hop. Set endpoint"
              + " to "
              + route.nextHop());
    }
    return notes.stream().map(note -> "service " + entry.service().name() + ": " + note).toList();
  }

  private static boolean hasPathd(Headends headends) {
    return headends.listed().stream()
        .anyMatch(headend -> headend.pcc() != null && headend.pcc().dialect() == Pcc.Dialect.FRR);
  }
}
