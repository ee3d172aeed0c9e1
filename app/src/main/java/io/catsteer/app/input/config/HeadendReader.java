package io.catsteer.app.input.config;

import io.catsteer.app.input.Unique;
import io.catsteer.app.input.Values;
import io.catsteer.control.intent.HeadendNeeds;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.HeadendSettings.Cats;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Pcc;
import io.catsteer.path.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code headends}: the word {@code all}, or a list of names, blocks and that word. */
final class HeadendReader {
  private final KnownNodes nodes;
  private final Unique names = new Unique();
  private final PcepReader pcep;
  private final Map<Integer, String> distinguishers = new HashMap<>();
  private @Nullable Setting all;

  HeadendReader(KnownNodes nodes, PcepReader pcep) {
    this.pcep = pcep;
    this.nodes = nodes;
  }

  Headends read(Block root) {
    List<HeadendSettings> listed = root.each("headends", this::entry);
    Setting everyNode = all;
    if (everyNode != null) {
      Set<String> named = new HashSet<>();
      listed.forEach(headend -> named.add(headend.node()));
      for (Node node : nodes.all()) {
        if (!named.contains(node.name())) {
          claimDistinguisher(HeadendSettings.of(node.name()), everyNode);
        }
      }
    }
    return new Headends(everyNode != null, listed);
  }

  /** Returns whether some headend may use these 24 bits in its distinguishers. */
  boolean mayUse(int distinguisherBits) {
    return nodes.all().isEmpty() || distinguishers.containsKey(distinguisherBits);
  }

  private @Nullable HeadendSettings entry(Setting setting) {
    if (!setting.isBlock() && "all".equalsIgnoreCase(setting.as(String::strip))) {
      all = setting;
      return null;
    }
    HeadendSettings headend =
        setting.isBlock()
            ? setting.asBlock(this::block)
            : setting.as(name -> HeadendSettings.of(nodes.name(name)));
    if (headend == null || !setting.claim(names, headend.node())) {
      return null;
    }
    claimDistinguisher(headend, setting);
    return headend;
  }

  private @Nullable HeadendSettings block(Block block) {
    String node = block.required("node", nodes::name);
    Cats cats = block.orElse("cats", HeadendReader::cats, Cats.ON);
    Integer distinguisher =
        block.optional("distinguisher", Values.integer(0, HeadendSettings.MAX_DISTINGUISHER));
    Pcc pcc = block.block("pcc", pcep::pcc);
    HeadendNeeds needs = NeedsReader.read(block);
    return node == null ? null : new HeadendSettings(node, cats, distinguisher, pcc, needs);
  }

  private static Cats cats(String text) {
    return text.matches("(?i)true|false|yes|no")
        ? (Values.bool(text) ? Cats.ON : Cats.OFF)
        : Values.keyword(Cats.class).apply(text);
  }

  private void claimDistinguisher(HeadendSettings headend, Setting setting) {
    Node node = nodes.find(headend.node()).orElse(null);
    if (node == null || node.routerId().isUnspecified() || headend.pcc() != null) {
      return;
    }
    String other =
        distinguishers.putIfAbsent(headend.distinguisherBits(node.routerId()), node.displayName());
    if (other != null) {
      setting.reject(
          "%s and %s would share a distinguisher, which holds the low 24 bits of the router ID; give one of them its own `distinguisher`"
              .formatted(other, node.displayName()));
    }
  }
}
