package io.catsteer.app.input.config;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Values;
import io.catsteer.app.input.topology.LoadedTopology;
import io.catsteer.app.input.topology.Overrides;
import io.catsteer.app.input.topology.TopologyFiles;
import io.catsteer.app.input.topology.UsidFormat;
import io.catsteer.control.linkstate.AffinityMap;
import io.catsteer.control.linkstate.LinkStateExport;
import io.catsteer.path.Topology;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code topology} block, whichever of the three sources it names. */
final class TopologyReader {
  private TopologyReader() {}

  /** After a file that cannot be read the topology is unknown, as it is with BGP-LS. */
  static TopologySettings read(Block block, Path configFile) {
    boolean bgpLs = block.orElse("bgp-ls", Values::bool, false);
    boolean assignSids = block.orElse("assign-sids", Values::bool, false);
    boolean export = block.orElse("export-bgp-ls", Values::bool, false);
    boolean endSids = block.orElse("export-end-sids", Values::bool, false);
    Path file = block.optional("file", configFile::resolveSibling);
    UsidFormat usid =
        block.orElse("usid", UsidFormat::parse, Optional.<UsidFormat>empty()).orElse(null);
    LoadedTopology inline = InlineTopology.read(block, assignSids, usid);
    if (Stream.of(bgpLs, file != null, block.has("nodes")).filter(is -> is).count() != 1) {
      block.reject("give exactly one of nodes, file and bgp-ls = true");
    }
    if (bgpLs && (export || assignSids)) {
      block.at(export ? "export-bgp-ls" : "assign-sids").reject("cannot go with bgp-ls = true");
    }
    if (bgpLs && usid != null) {
      block.at("usid").reject("cannot go with bgp-ls = true: the feed gives each SID's structure");
    }
    if (block.has("links") && !block.has("nodes")) {
      block.at("links").reject("links go with nodes, not with a file or BGP-LS");
    }
    LoadedTopology loaded = null;
    if (file != null) {
      loaded = load(file, assignSids, usid, block.at("file"));
    } else if (!bgpLs) {
      loaded = inline;
    }
    AffinityMap bits = block.blockOrElse("affinity-bits", TopologyReader::bits, AffinityMap.NONE);
    Topology given = loaded == null ? null : loaded.topology();
    Overrides overrides =
        block.blockOrElse("overrides", it -> new OverridesReader(given).read(it), Overrides.NONE);
    Topology fixed = given == null ? null : overrides.applyTo(given).topology();
    if (export && fixed != null && block.isSound()) {
      block.build(() -> LinkStateExport.routes(fixed, 1, bits, endSids));
    }
    return new TopologySettings(
        fixed,
        export,
        endSids,
        block.orElse("keep", Values.time("0s", "30d"), TopologySettings.NONE.keep()),
        bits,
        overrides,
        loaded == null ? List.of() : loaded.notes());
  }

  private static @Nullable AffinityMap bits(Block block) {
    Map<String, Integer> bits = new HashMap<>();
    block
        .keys()
        .forEach(name -> block.ifPresent(name, Values.integer(0, 255), bit -> bits.put(name, bit)));
    return block.build(() -> new AffinityMap(bits));
  }

  private static @Nullable LoadedTopology load(
      Path file, boolean assignSids, @Nullable UsidFormat usid, Setting setting) {
    try {
      return TopologyFiles.load(file, assignSids, usid);
    } catch (BadInputException e) {
      e.problems().forEach(setting::reject);
      return null;
    }
  }
}
