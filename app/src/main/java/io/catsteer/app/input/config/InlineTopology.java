package io.catsteer.app.input.config;

import io.catsteer.app.input.topology.Attributes;
import io.catsteer.app.input.topology.GraphReader;
import io.catsteer.app.input.topology.LoadedTopology;
import io.catsteer.app.input.topology.UsidFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hands the blocks in {@code nodes} and {@code links} to the reader of topologies. */
final class InlineTopology implements Attributes {
  private final Block block;

  private InlineTopology(Block block) {
    this.block = block;
  }

  static LoadedTopology read(Block topology, boolean assignSids, @Nullable UsidFormat usid) {
    GraphReader reader = new GraphReader(usid);
    topology.blocks(
        "nodes",
        node -> {
          if (!assignSids) {
            node.require("router-id");
          }
          return reader.addNode(new InlineTopology(node));
        });
    topology.blocks(
        "links",
        link -> {
          reader.addLink(new InlineTopology(link));
          return null;
        });
    LoadedTopology loaded = topology.build(() -> reader.finish(assignSids, "topology"));
    return loaded != null ? loaded : reader.finish(false, "topology");
  }

  @Override
  public boolean has(String key) {
    return block.has(key);
  }

  @Override
  public <T> Optional<T> get(String key, Function<String, T> parser) {
    return Optional.ofNullable(block.optional(key, parser));
  }

  @Override
  public int count(String key) {
    return has(key) ? block.at(key).elements().size() : 0;
  }

  @Override
  public <T> Optional<T> get(String key, int index, Function<String, T> parser) {
    return Optional.ofNullable(block.at(key).elements().get(index).as(parser));
  }

  @Override
  public <T> List<T> list(String key, Function<String, T> parser) {
    return block.values(key, parser);
  }

  @Override
  public <T> Optional<T> group(String name, Function<Attributes, Optional<T>> reader) {
    return block.blockOrElse(
        name, inner -> reader.apply(new InlineTopology(inner)), Optional.empty());
  }

  @Override
  public boolean labelIsSid() {
    return has("label");
  }

  @Override
  public void reject(String key, String cause) {
    block.reject(key, cause);
  }

  @Override
  public String place(String key) {
    return block.at(key).describe();
  }
}
