package io.catsteer.it.interop;

/** The network of the draft's Figure 1, with a service in each data plane and in each family. */
final class Figure1 {
  static final String CONTROLLER = "198.51.100.100";
  static final String HEADEND = "198.51.100.1";

  static final String SERVICES =
      """
      topology {
        nodes = [
          { name = in, router-id = "198.51.100.1", label = 16001, srv6-sid = "fc00:0:1::" }
          { name = out, router-id = "198.51.100.2", label = 16002, srv6-sid = "fc00:0:2::" }
        ]
        links = [{ from = in, to = out, delay = 2ms }]
      }
      headends = [in]
      services = [
        { name = mpls-4, cs-id = "203.0.113.1", color = 100, data-plane = mpls, instances = ${labels} }
        { name = mpls-6, cs-id = 6, address = "2001:db8:ca75::6", color = 100, data-plane = mpls, instances = ${labels} }
        { name = srv6-4, cs-id = "203.0.113.2", color = 200, data-plane = srv6, instances = ${sids} }
        { name = srv6-6, cs-id = "2001:db8:ca75::1", color = 200, data-plane = srv6, instances = ${sids} }
      ]
      """
          .replace(
              "${labels}",
              "[{ name = a, csci-id = 1, egress = out, sid = 24101, capacity = 3 },"
                  + " { name = b, csci-id = 2, egress = out, sid = 24102 }]")
          .replace(
              "${sids}",
              "[{ name = a, csci-id = 1, egress = out, sid = \"fc00:0:2:d1::\" },"
                  + " { name = b, csci-id = 2, egress = out, sid = \"fc00:0:2:d2::\" }]");

  private Figure1() {}
}
