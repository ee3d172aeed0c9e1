package io.catsteer.bgp;

import static io.catsteer.bgp.Lab.eventually;
import static io.catsteer.bgp.Lab.internal;
import static io.catsteer.bgp.Lab.nlri;
import static io.catsteer.bgp.Lab.route;
import static io.catsteer.testing.BgpHex.preference;
import static io.catsteer.testing.BgpHex.withdrawPolicy;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.testing.ScriptedPeer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SendOrderTest {
  @RegisterExtension final Lab lab = new Lab();

  @Test
  void aWithdrawalDoesNotOvertakeAnEarlierAnnouncementInABacklog() {
    lab.start(internal(2));
    lab.speaker.announce(List.of(route(1, 9, 1), route(2, 9, 1)));
    // More than the sockets hold, so the first round is still under way below.
    CandidatePath large = CandidatePath.builder().policyName("x".repeat(3000)).build();
    lab.speaker.announce(
        IntStream.range(3, 4000)
            .mapToObj(color -> PolicyRoute.to(Lab.ip(9), nlri(color).srPolicy(), large))
            .toList());
    ScriptedPeer peer = lab.connect(2);
    eventually(() -> assertThat(lab.status(2).routesSent()).isGreaterThan(2));

    lab.speaker.announce(List.of(route(1, 9, 7)));
    lab.speaker.withdraw(List.of(nlri(2)));

    assertThat(Stream.generate(peer::nextRoute).skip(3999).findFirst().orElseThrow())
        .endsWith(preference(7));
    assertThat(peer.nextRoute()).isEqualTo(withdrawPolicy(2));
  }
}
