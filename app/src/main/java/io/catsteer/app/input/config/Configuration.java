package io.catsteer.app.input.config;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.TextFiles;
import io.catsteer.app.input.Values;
import io.catsteer.control.intent.ExplicitPolicy;
import io.catsteer.control.intent.Headends;
import io.catsteer.pce.PceSettings;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A configuration file that has passed every check. A block that is absent is null. */
public record Configuration(
    Path file,
    int controllerId,
    @Nullable BgpSettings bgp,
    @Nullable ForwarderBlock forwarder,
    @Nullable PceSettings pcep,
    @Nullable ApiSettings api,
    @Nullable Path stateDir,
    LogFormat logFormat,
    @Nullable WithdrawLimit maxWithdraw,
    TopologySettings topology,
    Headends headends,
    Catalog<ServiceEntry> services,
    Catalog<ExplicitPolicy> policies,
    List<AgentEntry> agents,
    List<String> encodingNotes) {

  /**
   * Reads and checks a file.
   *
   * @throws BadInputException with every mistake in it
   */
  public static Configuration load(Path file) {
    TextFiles.Text text = TextFiles.readText(file);
    return parse(file, text.text(), ConfigNotes.ofEncoding(file, text));
  }

  /** Like {@link #load}, for text that only goes by a file's name. */
  public static Configuration parse(Path file, String text) {
    return parse(file, text, List.of());
  }

  private static Configuration parse(Path file, String text, List<String> encodingNotes) {
    Problems problems = new Problems(true);
    Configuration configuration =
        new Setting("", HoconFile.read(file, text), problems)
            .asBlock(root -> read(root, file, encodingNotes));
    problems.throwIfAny();
    return Objects.requireNonNull(configuration);
  }

  private static Configuration read(Block root, Path file, List<String> encodingNotes) {
    // A place for values that the rest of the file refers to with ${vars.name}.
    root.find("vars");
    int controllerId = root.orElse("controller-id", Values.integer(0, 15), 0);
    TopologySettings topology =
        root.blockOrElse(
            "topology", block -> TopologyReader.read(block, file), TopologySettings.NONE);
    BgpSettings bgp = root.block("bgp", block -> BgpReader.read(block, topology.exportBgpLs()));
    KnownNodes nodes = new KnownNodes(topology.fixed());
    PcepReader pcep = new PcepReader(nodes, file);
    HeadendReader headendReader = new HeadendReader(nodes, pcep);
    Headends headends = headendReader.read(root);
    TunnelAttributeCodec codec = new TunnelAttributeCodec(codePoints(bgp));
    Scope scope =
        new Scope(
            nodes,
            controllerId,
            headendReader::mayUse,
            headends.listed(),
            codec,
            new ScrapeReader(file));
    Claims claims = new Claims();
    return new Configuration(
        file,
        controllerId,
        bgp,
        root.block("forwarder", block -> ForwarderBlock.read(block, root, file)),
        root.block(
            "pcep",
            block ->
                pcep.read(
                    block,
                    headends,
                    controllerId,
                    bgp == null ? 0 : bgp.speaker().as(),
                    topology.affinityBits())),
        root.block("api", block -> ApiSettings.read(block, file)),
        root.optional("state-dir", file::resolveSibling),
        root.blockOrElse(
            "log", log -> log.optional("format", Values.keyword(LogFormat.class)), LogFormat.TEXT),
        root.block("reload", reload -> reload.optional("max-withdraw", WithdrawLimit::parse)),
        topology,
        headends,
        Catalog.services(root, scope, claims),
        Catalog.policies(root, scope, claims),
        AgentEntry.readAll(root, bgp, claims, scope.scrapes()),
        encodingNotes);
  }

  public CatsCodePoints codePoints() {
    return codePoints(bgp);
  }

  private static CatsCodePoints codePoints(@Nullable BgpSettings bgp) {
    return bgp == null ? CatsCodePoints.DEFAULT : bgp.speaker().codePoints();
  }

  /** Returns what was guessed, and what is allowed but probably not meant. */
  public List<String> notes() {
    return ConfigNotes.of(this);
  }
}
