package io.catsteer.app.input.config;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.TextFiles;
import java.nio.file.Path;
import java.util.HashMap;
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

  /** A reference, a key, a string or a mark of HOCON's punctuation. */
  private static final Pattern TOKEN =
      Pattern.compile(REFERENCE + "|\"(?:[^\"\\\\]++|\\\\.)*+\":?|[\\[\\]{},]");

  private static final ConfigRenderOptions AS_TEXT = ConfigRenderOptions.concise();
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

  private double sizeAsText(ConfigValue value) {
    String text = value.render(AS_TEXT);
    double size = text.length();
    Matcher reference = REFERENCE.matcher(text);
    while (reference.find()) {
      size += Math.max(0, sizeOfTarget(reference));
    }
    return size * Math.max(1, copies(TOKEN.matcher(text), false));
  }

  private double sizeOfTarget(Matcher reference) {
    ConfigValue target = find(reference.group(1));
    return target == null ? 0 : size(target);
  }

  /**
   * Reads to the end of a list or block, and counts how often it repeats the value that it is part
   * of. Commas part the definitions of a key, and one that refers to its own key repeats all those
   * before it, so their counts multiply.
   */
  private double copies(Matcher token, boolean isList) {
    Map<String, Double> byKey = new HashMap<>();
    String key = "";
    double inDefinition = 0;
    while (token.find() && !token.group().matches("[]}]")) {
      String text = token.group();
      if (token.group(1) != null) {
        inDefinition += sizeOfTarget(token) == IN_PROGRESS ? 1 : 0;
      } else if (text.equals("[") || text.equals("{")) {
        inDefinition += copies(token, text.equals("["));
      } else if (text.endsWith(":")) {
        key = text;
      } else if (text.equals(",") && !isList) {
        byKey.merge(key, inDefinition, HoconGrowth::compound);
        inDefinition = 0;
      }
    }
    byKey.merge(key, inDefinition, HoconGrowth::compound);
    return byKey.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  private static double compound(double earlier, double later) {
    return earlier == 0 || later == 0 ? earlier + later : earlier * later;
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
