package io.catsteer.app.daemon;

import io.catsteer.app.input.config.ApiSettings;
import io.catsteer.app.input.config.BgpSettings;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.pce.PceSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The settings that a reload cannot change. */
final class RestartOnly {
  private final Configuration running;
  private final Configuration next;
  private final List<String> problems = new ArrayList<>();

  private RestartOnly(Configuration running, Configuration next) {
    this.running = running;
    this.next = next;
  }

  static List<String> changes(Configuration running, Configuration next) {
    RestartOnly check = new RestartOnly(running, next);
    check.same("controller-id", Configuration::controllerId);
    check.same("state-dir", c -> Optional.ofNullable(c.stateDir()));
    check.same("topology.bgp-ls", c -> c.topology().fixed() == null);
    if (running.topology().fixed() == null) {
      check.same("topology.keep", c -> c.topology().keep());
      check.same("topology.affinity-bits", c -> c.topology().affinityBits());
    }
    check.same("api.listen", c -> api(c).map(ApiSettings::listen));
    check.same("api.tls", c -> api(c).map(ApiSettings::tls).isPresent());
    check.same("pcep.listen", c -> Optional.ofNullable(c.pcep()).map(PceSettings::listen));
    check.same("forwarder", c -> Optional.ofNullable(c.forwarder()));
    check.same("bgp", c -> bgp(c).isPresent());
    if (running.bgp() != null && next.bgp() != null) {
      check.same("bgp.as", c -> bgp(c).map(b -> b.speaker().as()));
      check.same("bgp.router-id", c -> bgp(c).map(b -> b.speaker().routerId()));
      check.same("bgp.code-points", Configuration::codePoints);
      check.same("bgp.ignore-unknown-sub-tlvs", c -> bgp(c).map(BgpSettings::ignoreUnknownSubTlvs));
    }
    return check.problems;
  }

  private void same(String key, Function<Configuration, Object> value) {
    if (!value.apply(running).equals(value.apply(next))) {
      problems.add(next.file() + ": " + key + ": this change needs a restart");
    }
  }

  private static Optional<ApiSettings> api(Configuration config) {
    return Optional.ofNullable(config.api());
  }

  private static Optional<BgpSettings> bgp(Configuration config) {
    return Optional.ofNullable(config.bgp());
  }
}
