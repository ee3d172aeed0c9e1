package io.catsteer.forwarder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelTableTest {
  private static final LabelTable TABLE =
      new LabelTable(
          Programs.parse(
                  """
      [{"dst": "16000", "dev": "lo", "flags": []},
       {"dst": "16001", "to": "17001/30", "via": {"family": "inet", "host": "198.18.1.2"}, "dev": "a", "flags": []},
       {"dst": "16002", "via": {"family": "inet6", "host": "fe80::2"}, "dev": "b", "flags": []},
       {"dst": "16003", "flags": [], "nexthops": [
         {"to": "16003", "via": {"family": "inet", "host": "198.18.1.2"}, "dev": "a", "flags": []},
         {"via": {"family": "inet", "host": "198.18.2.2"}, "dev": "b", "flags": []},
         {"via": {"family": "inet", "host": "198.18.3.2"}, "dev": "c", "flags": ["linkdown"]}]}]
      """)
              .valueStream()
              .toList());

  @ParameterizedTest
  @CsvSource({
    "16001 24, V4, false, encap mpls 17001/30/24 via inet 198.18.1.2 dev a onlink",
    "16001 24, V6, true, encap mpls 17001/30/24/2 via inet6 ::ffff:198.18.1.2 dev a onlink",
    "16000 16002 24, V4, true, encap mpls 24/0 via inet6 fe80::2 dev b",
    "16002 24 2, V6, true, encap mpls 24/2 via inet6 fe80::2 dev b",
    "16002, V6, false, via inet6 fe80::2 dev b",
    "16003 24, V4, false, nexthop encap mpls 16003/24 via inet 198.18.1.2 dev a onlink nexthop encap mpls 24 via inet 198.18.2.2 dev b onlink"
  })
  void aStackLeavesAsTheKernelWouldForwardIt(
      String stack, IpVersion version, boolean explicitNull, String route) {
    List<Integer> labels = Stream.of(stack.split(" ", -1)).map(Integer::valueOf).toList();
    assertThat(new Encapsulation.Mpls(TABLE.hops(labels)).route(version, explicitNull))
        .isEqualTo(route);
  }

  @Test
  void anUnknownLabelAndThisNodesOwnLeadNowhere() {
    assertThat(TABLE.hops(List.of(16009, 16001))).isEmpty();
    assertThat(TABLE.hops(List.of(16000))).isEmpty();
  }
}
