package io.catsteer.it.web;

import static io.catsteer.it.interop.Catsteer.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.cli.Main;
import io.catsteer.it.interop.Catsteer;
import io.catsteer.testing.Ports;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;

class WebPageTest {
  private static final String NETWORK =
      """
      topology {
        nodes = [
          { name = a, router-id = "198.51.100.1", label = 16001, longitude = 2, latitude = 48 }
          { name = b, router-id = "198.51.100.2", label = 16002, longitude = 8, latitude = 50 }
          { name = c, router-id = "198.51.100.3", label = 16003 }
        ]
        links = [{ from = a, to = b, delay = 2ms }, { from = b, to = c, delay = 10ms }]
      }
      headends = [a, c]
      """;
  private static final String SERVICE =
      """
      services += {
        name = "%1$s", cs-id = %2$d, color = %2$d, data-plane = mpls, damping.hold-down = 0s
        instances = [
          { name = near, csci-id = 1, egress = b, sid = 24001 }
          { name = far, csci-id = 2, egress = c, sid = 24002 }
        ]
      }
      """;
  private static final String CONTROLLER = NETWORK + SERVICE.formatted("web", 1);

  private static final String MANY =
      IntStream.rangeClosed(1, 100)
          .mapToObj(i -> SERVICE.formatted("Web-" + i, i))
          .collect(joining("", NETWORK, ""));

  private static final String HEADEND =
      """
      bgp {
        as = 65000, router-id = "198.51.100.1", listen = "127.0.0.1:0"
        peers = [{ address = "127.0.0.1", as = 65000, passive = true, %s }]
      }
      """;

  private static Browser browser;
  private final String api = "127.0.0.1:" + Ports.free();
  @TempDir private Path folder;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser();
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void leaveTheLastPage() {
    browser.driver.get("about:blank");
    browser.complaints();
  }

  @Test
  void opensOnTheServicesInTrouble() throws IOException {
    try (Catsteer daemon = open(MANY)) {
      report("Web-40", "near", "--load=1.3");
      report("Web-70", "near", "--available=false");
      report("Web-70", "far", "--available=false");
      eventually()
          .untilAsserted(
              () -> assertThat(browser.texts("#overview a")).startsWith("Web-70", "Web-40"));
      browser.awaitTexts("#total-headends-without-path dd", "2");
      browser.awaitTexts("#total-overloaded dd", "1");
      assertThat(browser.texts("#overview .pill"))
          .startsWith("no path at 2 of 2 headends", "near, far unavailable", "near overloaded");

      browser.follow("Web-70");
      browser.awaitPart("#explanation p", "Withdrawn");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void plotsLoadAndShareAndSaysWhichIsWhich() throws IOException {
    try (Catsteer daemon = open(CONTROLLER)) {
      report("web", "near", "--load=0.44");
      report("web", "far", "--available=false");
      browser.follow("web");
      browser.awaitPart("#readout span", "near load 44% share 100%");
      browser.awaitPart("#map text", "load 44%");
      browser.awaitTexts(".instance.used .share", "share 100%");
      assertThat(browser.texts("#share-plot .series path")).hasSize(2);
      assertThat(browser.texts("#load-plot .changes path")).isNotEmpty();
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void fitsAPhone() throws IOException {
    browser.emulateWidth(360);
    try (Catsteer daemon = open(CONTROLLER)) {
      browser.follow("web");
      browser.awaitTexts(".instance.used .name", "near");
      browser.find("#policies summary").click();
      browser.awaitPart("#policies td", "16002 24001");
      String rightmost =
          """
          return Math.ceil(Math.max(...[...document.querySelectorAll('td, button, input')]
            .map(element => element.getBoundingClientRect().right)))""";
      assertThat((Long) browser.driver.executeScript(rightmost)).isBetween(300L, 360L);
      Rectangle buttons = browser.find("#zoom").getRect();
      assertThat(buttons.y + buttons.height).isLessThanOrEqualTo(browser.find("#map").getRect().y);
    } finally {
      browser.emulateWidth(0);
    }
  }

  @Test
  void followsAChangeOfPathAndOfTopology() throws IOException {
    try (Catsteer daemon = open(CONTROLLER)) {
      browser.follow("web");
      browser.awaitTexts(".instance.used .name", "near");
      assertThat(browser.texts("#map .paths line")).hasSize(1);
      assertThat(browser.texts("#map .sites path")).hasSize(2);
      assertThat(browser.find("#explanation").getText()).contains("2 ms", "12 ms", "16002 24001");

      daemon.edit("(?m)^.*name = near.*$", "");
      browser.awaitTexts(".instance.used .name", "far");
      assertThat(browser.texts("#map .paths line")).hasSize(2);
      browser.awaitPart("#changes td", "web");

      daemon.edit("nodes = \\[", "$0 { name = d, router-id = \"198.51.100.4\" }\n");
      browser.awaitPart("#map .nodes title", "198.51.100.4");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void showsMarkupAsText() throws IOException {
    String markup = "<img src=x>&amp;/?#";
    String config =
        CONTROLLER
            .replace("\"web\"", '"' + markup + '"')
            .replace("near", "\"<b>i</b>\"")
            .replaceAll("= b\\b", "= \"<b>n</b>\"");
    try (Catsteer daemon = open(config)) {
      browser.awaitPart(".gauge", "<b>i</b>");
      browser.follow(markup);
      browser.awaitTexts("#explanation h2", markup + " from a");
      browser.awaitPart("#readout span", "<b>i</b>");
      browser.find("#policies summary").click();
      browser.awaitPart("#policies td", markup);
      browser.find("#service").click();
      browser.awaitTexts("#service-options li", markup);
      assertThat(browser.texts(".instance.used .name")).containsExactly("<b>i</b>");
      assertThat(browser.texts("#map text")).contains("<b>n</b>");
      assertThat(browser.texts("b, img[src=x]")).isEmpty();
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void findsOneServiceAmongMany() throws IOException {
    try (Catsteer daemon = open(MANY)) {
      browser.awaitPart("#overview a", "Web-1");
      browser.find("#service").click();
      browser.awaitPart("#service-options li", "70 more");
      browser.find("#service").sendKeys("web-77", Keys.ENTER);
      browser.awaitTexts("#explanation h2", "Web-77 from a");
      browser.find("#headend").sendKeys("c", Keys.ENTER);
      browser.awaitTexts("#explanation h2", "Web-77 from c");

      browser.driver.navigate().refresh();
      browser.awaitTexts("#explanation h2", "Web-77 from c");
      assertThat(browser.texts(".instance.used .name")).containsExactly("far");
    }
  }

  @Test
  void asksForTheTokenAndKeepsItOutOfUrls() throws IOException {
    try (Catsteer daemon = open(CONTROLLER + "api.token = sesame\n")) {
      browser.awaitTexts("#link", "Locked");
      browser.find("#token").sendKeys("guess", Keys.ENTER);
      browser.awaitPart("#refusal", "wrong token");
      browser.find("#token").sendKeys("sesame", Keys.ENTER);
      browser.follow("web");
      browser.awaitTexts(".instance.used .name", "near");
      String urls = "return location.href + performance.getEntries().map(entry => entry.name)";
      assertThat((String) browser.driver.executeScript(urls))
          .contains("/v1/")
          .doesNotContain("sesame");
    }
  }

  @Test
  void saysThatTheDaemonIsGoneAndRecovers() throws IOException {
    try (Catsteer daemon = open(CONTROLLER)) {
      browser.follow("web");
      browser.awaitTexts("#link", "Live");
    }
    browser.awaitPart("#trouble", "The daemon does not answer");
    try (Catsteer daemon = start(CONTROLLER.replace("100.3", "100.33"))) {
      browser.awaitPart("#map .nodes title", "198.51.100.33");
      browser.awaitTexts("#link", "Live");
      assertThat(browser.find("#trouble").isDisplayed()).isFalse();
    }
  }

  @Test
  void showsAHeadendItsPeersAndPaths() throws IOException {
    try (Catsteer headend = open(HEADEND.formatted(""))) {
      int port = headend.speaker().listenAddress().getPort();
      String dial = Catsteer.dialling("198.51.100.100", "127.0.0.1", port, "");
      try (Catsteer controller = new Catsteer(folder, dial + CONTROLLER)) {
        browser.awaitPart("#peers td", "established");
        browser.awaitPart("#policies td", "16002 24001");
        assertThat(browser.find("#network").isDisplayed()).isFalse();
        assertThat(browser.find("#pickers").isDisplayed()).isFalse();
      }
      browser.awaitPart("#peers td", "shutdown");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void saysWhetherTheHeadendTookThePath() throws IOException {
    String families = "families = [ipv4-srpolicy, link-state]";
    try (Catsteer headend = new Catsteer(folder, HEADEND.formatted(families))) {
      int port = headend.speaker().listenAddress().getPort();
      try (Catsteer controller =
          open(Catsteer.dialling("198.51.100.100", "127.0.0.1", port, families) + CONTROLLER)) {
        browser.follow("web");
        browser.awaitTexts("#explanation .confirmation.good", "active");
        browser.find("#policies summary").click();
        browser.awaitPart("#policies .confirmation.good", "active");
        assertThat(browser.complaints()).isEmpty();
      }
    }
  }

  private void report(String service, String instance, String figure) {
    StringWriter said = new StringWriter();
    String[] words = {"report", service, instance, figure, "--api", api};
    int exit = Main.run(words, new PrintWriter(said), new PrintWriter(said));
    assertThat(exit).as(said.toString()).isZero();
  }

  private Catsteer start(String config) throws IOException {
    return new Catsteer(folder, config + "api.listen = \"" + api + "\"\n");
  }

  private Catsteer open(String config) throws IOException {
    Catsteer daemon = start(config);
    browser.driver.get("http://" + api + "/");
    return daemon;
  }
}
