package io.catsteer.it.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.catsteer.app.cli.Main;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.LoadReport;
import io.catsteer.it.interop.Catsteer;
import io.catsteer.pce.LspStatus;
import io.catsteer.pcep.PccStatus;
import io.catsteer.testing.TestFiles;
import io.catsteer.transport.Transport;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** An example of the checkout, run on free ports, with the command line pointed at it. */
public final class PceFixture implements AutoCloseable {
  /** What a command did. */
  public record Result(int exit, String out, String err) {
    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(out);
    }
  }

  private final Catsteer catsteer;

  /** The edits are pairs of a text in the example and what replaces it. */
  public PceFixture(Path folder, String example, String... edits) throws IOException {
    String text = Files.readString(TestFiles.project("examples/" + example));
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    catsteer = new Catsteer(folder, text.replace("1:4189\"", "1:0\"").replace(":8179", ":0"));
    lsps();
  }

  public InetSocketAddress pce() {
    return catsteer.daemon().pce().address();
  }

  public PccStatus pcc(String address) {
    return catsteer.daemon().pce().pccs().stream()
        .filter(pcc -> pcc.address().toString().equals(address))
        .findFirst()
        .orElseThrow();
  }

  public List<LspStatus> lsps() {
    return read(loop -> catsteer.daemon().pce().lsps());
  }

  boolean isIdle() {
    return read(loop -> catsteer.daemon().pce().figures().backlog() == 0);
  }

  int reservations() {
    return read(loop -> catsteer.daemon().pce().figures().reservations());
  }

  <T> T read(Function<ControlLoop, T> reader) {
    return catsteer.daemon().thread().read(reader).join();
  }

  public void edit(String regex, String replacement) throws IOException {
    catsteer.edit(regex, replacement);
  }

  /** Reports on the two instances of the CATS example. */
  public void report(LoadReport near, LoadReport far) {
    catsteer
        .daemon()
        .thread()
        .change(
            loop -> {
              loop.report("inference", "near", near);
              loop.report("inference", "far", far);
              return true;
            })
        .join();
  }

  /** Runs a command line, whose words hold no spaces. */
  public Result run(String line) {
    boolean pcep = line.startsWith("pcep ");
    if (pcep) {
      Catsteer.eventually().until(() -> !pcc("127.0.0.1").connected());
    }
    String target =
        pcep
            ? " --timeout 1min --pce " + Transport.format(pce())
            : " --api " + Transport.format(catsteer.daemon().apiAddress());
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit = Main.run((line + target).split(" ", -1), new PrintWriter(out), new PrintWriter(err));
    return new Result(exit, out.toString(), err.toString());
  }

  Catsteer catsteer() {
    return catsteer;
  }

  @Override
  public void close() {
    catsteer.close();
  }
}
