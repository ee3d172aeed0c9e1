package io.catsteer.app.input.config;

import com.google.common.base.Splitter;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.TextFiles;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Estimates what substitutions expand to before the library expands them, since forty lines that
 * each use the one before twice would fill the memory. The library shows an unresolved value only
 * as text, so that is where the references are found.
 */
final class HoconGrowth {
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{\\??([^}$\\n]+)}");

  /** With comments, the library sets the definitions of a repeated key apart by this one. */
  private static final Splitter DEFINITIONS = Splitter.onPattern("# +unmerged value");

  private static final ConfigRenderOptions AS_TEXT =
      ConfigRenderOptions.concise().setComments(true);
  private static final double IN_PROGRESS = -1;

  private final ConfigObject root;
  private final IdentityHashMap<ConfigValue, Double> sizes = new IdentityHashMap<>();

  private HoconGrowth(ConfigObject root) {
    this.root = root;
  }

  static void check(Path file, ConfigObject unresolved) {
    if (new HoconGrowth(unresolved).size(unresolved) > TextFiles.MAX_BYTES) {
      throw new BadInputException(
          file
              + ": with its substitutions it is over the limit of "
              + (TextFiles.MAX_BYTES >> 20)
              + " MiB");
    }
  }

  private double size(ConfigValue value) {
    Double known = sizes.putIfAbsent(value, IN_PROGRESS);
    if (known != null) {
      return known;
    }
    double size = 0;
    Map<String, ConfigValue> children = children(value);
    if (children == null) {
      size = sizeAsText(value);
    } else {
      // The library's values() is a set, which would count equal references once.
      for (Map.Entry<String, ConfigValue> child : children.entrySet()) {
        size += child.getKey().length() + Math.max(0, size(child.getValue()));
      }
    }
    sizes.put(value, size);
    return size;
  }

  /** A definition that refers to its own key repeats all the definitions before it. */
  private double sizeAsText(ConfigValue value) {
    double size = 0;
    double factor = 1;
    for (String definition : DEFINITIONS.split(value.render(AS_TEXT))) {
      size += definition.length();
      int repeats = 0;
      Matcher reference = REFERENCE.matcher(definition);
      while (reference.find()) {
        ConfigValue target = find(reference.group(1));
        double more = target == null ? 0 : size(target);
        repeats += more == IN_PROGRESS ? 1 : 0;
        size += Math.max(0, more);
      }
      factor *= Math.max(1, repeats);
    }
    return size * factor;
  }

  /** An included file's references get its place as a prefix, and are also tried without it. */
  private @Nullable ConfigValue find(String expression) {
    List<String> path;
    try {
      path = ConfigUtil.splitPath(expression);
    } catch (ConfigException e) {
      return null;
    }
    ConfigValue found = null;
    for (int from = 0; found == null && from < path.size(); from++) {
      found = find(path.subList(from, path.size()));
    }
    return found;
  }

  /** Returns the value at a path, or the unresolved one that the path leads into. */
  private @Nullable ConfigValue find(List<String> path) {
    ConfigValue value = root;
    for (String key : path) {
      Map<String, ConfigValue> children = value == null ? null : children(value);
      if (children == null) {
        break;
      }
      value = children.get(key);
    }
    return value;
  }

  /** Returns null for anything but a block whose keys are known already. */
  private static @Nullable Map<String, ConfigValue> children(ConfigValue value) {
    try {
      return value instanceof ConfigObject block && !block.isEmpty() ? block : null;
    } catch (ConfigException.NotResolved e) {
      return null;
    }
  }
}
