package io.catsteer.app.cli.pcc;

import static java.util.Objects.requireNonNullElse;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Units;
import io.catsteer.app.input.Values;
import io.catsteer.path.Objective;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The ends and the constraints of a request. */
final class PathOptions {
  @Option(
      names = "--from",
      paramLabel = "ADDRESS",
      description = "The headend's router ID (default: the session's local address).")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "ADDRESS",
      description = "A node's router ID, or a service's address.")
  private @Nullable String to;

  @Option(
      names = "--cs-id",
      paramLabel = "ID",
      description = "A CATS service, by number or address.")
  private @Nullable String csId;

  @Option(
      names = "--cats",
      description = "Set the CATS flag with no CS-ID; --to names the service.")
  private boolean cats;

  @Option(
      names = "--data-plane",
      paramLabel = "mpls|srv6",
      description = "Default: srv6 if --cs-id or --to is an IPv6 address, else mpls.")
  private @Nullable String plane;

  @Option(names = "--msd", paramLabel = "N", description = "The most SIDs (default: no limit).")
  private @Nullable String msd;

  @Option(
      names = "--optimize",
      paramLabel = "delay|igp|te",
      description = "What a path to a node minimises (default: ${DEFAULT-VALUE}).")
  private String optimize = "delay";

  @Option(names = "--max-delay", paramLabel = "TIME", description = "A bound on the path's delay.")
  private @Nullable String maxDelay;

  @Option(names = "--min-bandwidth", paramLabel = "RATE", description = "In bit/s, such as 100M.")
  private @Nullable String minBandwidth;

  boolean isCats() {
    return cats || csId != null;
  }

  DataPlane plane() {
    if (plane != null) {
      return Given.value("--data-plane", plane, Values.keyword(DataPlane.class));
    }
    return Stream.of(csId, to).anyMatch(text -> text != null && text.contains(":"))
        ? DataPlane.SRV6
        : DataPlane.MPLS;
  }

  int depth() {
    return requireNonNullElse(
        Given.optional("--msd", msd, Values.integer(1, 255)), Capabilities.NO_LIMIT);
  }

  /** Checks every option now, and returns the request for a session's local address. */
  Function<IpAddress, Message> request(FlowOptions flow) {
    if (to == null && csId == null) {
      throw new BadInputException("give --to, or --cs-id for a CATS service");
    }
    IpAddress source = Given.optional("--from", from, IpAddress::parse);
    IpAddress destination = Given.optional("--to", to, IpAddress::parse);
    CatsId id = Given.optional("--cs-id", csId, Values.catsId(plane()));
    List<Tlv> rpTlvs = new ArrayList<>(List.of(SetupType.of(plane())));
    List<PcepObject> rest = new ArrayList<>();
    if (isCats()) {
      rest.add(
          new Lsp(
              0,
              0,
              id == null
                  ? List.of(ExtendedFlags.CATS)
                  : List.of(ExtendedFlags.CATS, new CsId(id, null))));
    }
    long bandwidth =
        requireNonNullElse(
            Given.optional("--min-bandwidth", minBandwidth, Units::bitsPerSecond), 0L);
    addConstraints(flow.isWanted() ? 0 : bandwidth, rest);
    if (flow.isWanted()) {
      rpTlvs.add(new BliRequest(flow.type().code()));
      rest.add(flow.model(bandwidth));
    }
    return local -> {
      List<PcepObject> objects =
          new ArrayList<>(
              List.of(new Rp(0, 1, rpTlvs), ends(requireNonNullElse(source, local), destination)));
      objects.addAll(rest);
      return Message.of(MessageType.REQUEST, objects);
    };
  }

  private void addConstraints(long bandwidth, List<PcepObject> objects) {
    if (bandwidth > 0) {
      objects.add(new Bandwidth(false, (float) bandwidth / 8));
    }
    int objective =
        switch (Given.value("--optimize", optimize, Values.keyword(Objective.class))) {
          case DELAY -> Metric.DELAY;
          case IGP -> Metric.IGP;
          case TE -> Metric.TE;
        };
    objects.add(new Metric(objective, false, true, 0));
    Duration bound = Given.optional("--max-delay", maxDelay, Units::duration);
    if (bound != null) {
      objects.add(new Metric(Metric.DELAY, true, true, (float) bound.toNanos() / 1000));
    }
  }

  /** The two ends must be of one family, so an IPv4 one beside an IPv6 one is mapped. */
  private static EndPoints ends(IpAddress source, @Nullable IpAddress destination) {
    if (destination == null) {
      return new EndPoints(source, source.isIpv6() ? IpAddress.ANY_IPV6 : IpAddress.ANY_IPV4);
    }
    return source.isIpv6() == destination.isIpv6()
        ? new EndPoints(source, destination)
        : new EndPoints(source.toIpv6(), destination.toIpv6());
  }
}
