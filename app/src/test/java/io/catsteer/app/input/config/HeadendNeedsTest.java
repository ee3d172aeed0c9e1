package io.catsteer.app.input.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Sample;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a router needs of its paths, and what RFC 9256, RFC 9830 and RFC 9831 allow in them. */
class HeadendNeedsTest {
  private static final String POLICY =
      """
      policies = [{
        name = pinned, headend = a, color = 200, endpoint = "198.51.100.2"
        segment-lists = [{ segments = [16002] }]
      }]
      """;
  private static final String LABELS = "binding-labels { first = 30000, last = 30999 }";

  @TempDir Path folder;

  private Cli run(String headendKeys, String rest, String command) {
    String text = Sample.NETWORK.replace("node = a", "node = a, " + headendKeys) + rest;
    Path file = Sample.write(folder.resolve("c.conf"), text);
    return Cli.run((Object[]) (command + " -c " + file).split(" "));
  }

  private String hex(String headendKeys, String rest) {
    Cli plan =
        run(headendKeys, rest + "bgp { as = 1, router-id = \"198.51.100.100\" }", "plan --hex");
    assertThat(plan.exit()).as(plan.err()).isZero();
    return plan.out();
  }

  @Test
  void aServiceGetsTheLabelOfItsColorUnlessItHasItsOwn() {
    String keys = "require-binding-sid = on, " + LABELS;
    // Sub-TLV 13, with the labels 30100 and 40000.
    assertThat(hex(keys, Sample.SERVICE)).contains("0d060000" + "07594000");
    assertThat(hex(keys, Sample.SERVICE.replace("color", "binding-sid = 40000, color")))
        .contains("0d060000" + "09c40000");
  }

  @Test
  void namesAreLeftOutForARouterThatRefusesThem() {
    String both = Sample.SERVICE + POLICY;
    assertThat(hex("names = on", both)).contains("82000400776562", "8200070070696e6e6564");
    assertThat(hex("names = off", both)).hasLineCount(2).doesNotContain("776562", "70696e6e6564");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          require-binding-sid = on||services[0].binding-sid: headend a requires a binding SID; give the service one, or the headend binding-labels
          require-binding-sid = on, binding-labels { first = 30000, last = 30099 }||or a color up to 99
          require-binding-sid = on|binding-sid { b = 40000 },|headend a requires a binding SID
          binding-labels { first = 15902, last = 17000 }||gives label 16002, repeats the node SID of b
          binding-labels { first = 30000, last = 20000 }||must be above first
          names = off, pcc.address = "127.0.0.4"||is for BGP, and this headend has a pcc
          """)
  void checkSaysWhenAServiceCannotMeetThem(String headendKeys, String serviceKeys, String error) {
    String keys = serviceKeys == null ? "" : serviceKeys;
    Cli check = run(headendKeys, Sample.SERVICE.replace("color", keys + "color"), "check");
    assertThat(check.exit()).isEqualTo(2);
    assertThat(check.err()).hasLineCount(1).contains(error);
  }

  @Test
  void twoServicesOfOneColorCannotShareItsLabel() {
    String second =
        Sample.SERVICE
            .replace("services =", "services = ${services}")
            .replace("web", "mail")
            .replace("113.1", "113.2");
    assertThat(run(LABELS, Sample.SERVICE + second, "check").err())
        .contains("service web has the same binding SID at a, where this color gives label 30100");
  }

  @Test
  void checkSaysWhenAnExplicitPolicyCannotMeetThem() {
    assertThat(run("require-binding-sid = on", POLICY, "check").err())
        .contains("a requires a binding SID, and this path has none");
    assertThat(
            run("names = off", POLICY.replace("color", "candidate-path-name = x, color"), "check")
                .err())
        .contains("a takes no names");
  }

  @Test
  void aNameGoesOutInPrintableAsciiWithANote() {
    String text =
        Sample.SERVICE.replace("web", "\"zürich\"") + POLICY.replace("pinned", "\"genève\"");
    assertThat(hex("", text)).contains("7a25433325424372696368").doesNotContain("c3bc", "c3a8");
    assertThat(run("", text, "check").err()).contains("'z%C3%BCrich'", "'gen%C3%A8ve'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          { sid = "fc00::1", structure.behavior = End }|0d1a1000 fc000000000000000000000000000001 0001 0000 20101000
          { sid = "fc00::1", structure.behavior = end.dt46 }|0014 0000 20101000
          { sid = "fc00:0:2:3::", structure.behavior = uN }|002b 0000 20100050
          { sid = "fc00:0:2:e001::", structure.behavior = uA }|0034 0000 20101040
          { type = I, node = "2001:db8::1", sid = "::", structure.behavior = End }|0e2a3000 20010db8000000000000000000000001 00000000000000000000000000000000 0001
          { type = I, node = "2001:db8::1", structure.behavior = End }|0e2a3000
          """)
  void aSegmentMayNameItsBehaviorAndLeaveItsSidToTheHeadend(String segment, String octets) {
    assertThat(hex("", POLICY.replace("16002", segment))).contains(octets.replace(" ", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          16002|"::"|a SID cannot be all zeros
          16002|"ff02::1"|must be a unicast or anycast address
          16002|{ sid = "fc00::1", structure.behavior = End.DT64 }|did you mean
          16002|{ sid = "fc00::1", structure { behavior = uN, argument = 0 } }|must add up to 128 bits, not 48
          198.51.100.2|224.0.0.1|must be a unicast or anycast address
          """)
  void checkRefusesWhatNoRouterCanUse(String right, String wrong, String error) {
    assertThat(run("", POLICY.replace(right, wrong), "check").err()).contains(error);
  }

  @ParameterizedTest
  @CsvSource({"198.51.100.100, 224.0.0.1", "198.51.100.9, 224.0.0.1", "127.0.0.1, 255.255.255.255"})
  void checkRefusesANextHopOrPeerThatNamesNoHost(String right, String wrong) {
    String bgp =
        """
        bgp { as = 1, router-id = "198.51.100.100"
              peers = [{ address = "127.0.0.1", as = 1, next-hop = "198.51.100.9" },
                       { address = "127.0.0.2", as = 1 }] }
        """;
    assertThat(run("", bgp, "check").exit()).isZero();
    assertThat(run("", bgp.replace(right, wrong), "check").err()).contains(wrong);
  }

  @Test
  void checkMentionsSendAllForAReflectorThatIsAHeadend() {
    String text =
        """
        headends = all
        bgp { as = 1, router-id = "198.51.100.100", peers = [{ address = "198.51.100.2", as = 1 }] }
        """;
    assertThat(run("", text, "check").err()).contains("`send = all`");
    assertThat(run("", text.replace("as = 1 }", "as = 1, send = all }"), "check").err()).isEmpty();
  }
}
