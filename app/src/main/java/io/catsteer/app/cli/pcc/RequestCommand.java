package io.catsteer.app.cli.pcc;

import io.catsteer.app.cli.base.BaseCommand;
import io.catsteer.app.input.FailureException;
import io.catsteer.app.input.Values;
import io.catsteer.app.input.config.PcepCodePoints;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.PcepClient;
import io.catsteer.pcep.PcepException;
import io.catsteer.pcep.PcepServer;
import io.catsteer.pcep.PcepSession;
import io.catsteer.pcep.SessionConfig;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Password;
import io.catsteer.transport.Protection;
import io.catsteer.transport.Transport;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catsteer pcep request}. */
@Command(
    name = "request",
    sortOptions = false,
    description =
        "Ask a PCE for a path to a node or a CATS service, or for a bounded-latency path.")
final class RequestCommand extends BaseCommand {
  @Option(
      names = "--pce",
      paramLabel = "ADDRESS[:PORT]",
      description = "The PCE (default: ${DEFAULT-VALUE}).")
  private String pce = "127.0.0.1:" + PcepServer.DEFAULT_PORT;

  @Option(
      names = "--source-address",
      paramLabel = "ADDRESS",
      description = "The local address, which the PCE must know as a PCC's.")
  private @Nullable String sourceAddress;

  @Option(
      names = "--password",
      paramLabel = "TEXT",
      defaultValue = "${env:CATSTEER_PCEP_PASSWORD}",
      description = "The TCP-MD5 key (default: CATSTEER_PCEP_PASSWORD).")
  private @Nullable String password;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "For the session, and again for the answer (default: ${DEFAULT-VALUE}).")
  private String timeout = "10s";

  @Option(
      names = "--pcep-code",
      paramLabel = "KEY=VALUE",
      description = "A key of pcep.code-points that differs from its default.")
  private Map<String, String> codes = new HashMap<>();

  @Option(names = "--json", description = "Print the answer as JSON.")
  private boolean json;

  @Mixin private PathOptions path = new PathOptions();
  @Mixin private FlowOptions flow = new FlowOptions();
  @Mixin private TlsOptions tls = new TlsOptions();

  @Override
  public void run() {
    InetSocketAddress remote = Given.value("--pce", pce, Values.socket(PcepServer.DEFAULT_PORT));
    IpAddress local = Given.optional("--source-address", sourceAddress, IpAddress::parse);
    Duration patience = Given.value("--timeout", timeout, Values.time("1ms", "1h"));
    Capabilities offer =
        new Capabilities(
            path.isCats() ? Capabilities.Mode.REPORTS : Capabilities.Mode.STATELESS,
            Map.of(path.plane(), path.depth()),
            false,
            flow.isWanted() ? Capabilities.all().latency() : null);
    SessionConfig config =
        new SessionConfig(
                offer,
                new Protection(
                    password == null ? null : Given.secret("--password", password, Password::of),
                    0),
                PcepCodePoints.of(codes),
                SessionConfig.KEEPALIVE,
                SessionConfig.DEAD_TIMER,
                SessionConfig.OPEN_WAIT)
            .withTls(tls.read());
    Function<IpAddress, Message> request = path.request(flow);
    try (PcepClient client = connect(remote, local, config, patience)) {
      print(new Answer(ask(client, request, patience)));
    } catch (PcepException e) {
      throw new FailureException(
          "the session with " + Transport.format(remote) + " ended: " + e.getMessage());
    }
  }

  private static PcepClient connect(
      InetSocketAddress remote,
      @Nullable IpAddress local,
      SessionConfig config,
      Duration patience) {
    try {
      return PcepClient.connect(
          remote, local == null ? null : local.toInetAddress(), config, patience);
    } catch (PcepException e) {
      String cause = String.valueOf(e.getMessage());
      String hint =
          cause.matches(".*(closed the connection|connection reset|broken pipe)")
              ? "; is this address one of its PCCs? See --source-address"
              : cause.equals("no answer")
                  ? "; check the address, and the password if either end has one"
                  : "";
      throw new FailureException(
          "no session with " + Transport.format(remote) + ": " + cause + hint);
    }
  }

  private Message ask(PcepClient client, Function<IpAddress, Message> request, Duration patience) {
    PcepSession session = client.session();
    if (flow.isWanted() && session.agreed().latency() == null) {
      throw new FailureException("the PCE does not offer bounded-latency paths");
    }
    if (session.agreed().mode() != Capabilities.Mode.STATELESS) {
      // The LSP object needs a stateful session, and this ends its synchronisation (RFC 8231 §5.6).
      session.send(Message.of(MessageType.REPORT, new Lsp(0, 0, List.of()), new Ero(List.of())));
    } else if (path.isCats()) {
      throw new FailureException("the PCE is stateless, so it cannot be sent the CATS flag");
    }
    session.send(request.apply(session.local()));
    long deadline = System.nanoTime() + patience.toNanos();
    while (true) {
      Message message =
          Optional.of(Duration.ofNanos(deadline - System.nanoTime()))
              .filter(left -> !left.isNegative())
              .flatMap(client::receive)
              .orElseThrow(() -> new FailureException("the PCE gave no answer in " + timeout));
      if (message.type() == MessageType.REPLY) {
        return message;
      }
      if (message.first(ErrorObject.class).isPresent()) {
        throw new FailureException(
            "the PCE refused the request: " + message.get(ErrorObject.class).code());
      }
    }
  }

  private void print(Answer answer) {
    if (json) {
      out().println(answer.toJson());
    } else if (answer.isPath()) {
      answer.print(out());
    }
    if (!answer.isPath()) {
      throw new FailureException("no path: " + answer.reason());
    }
  }
}
