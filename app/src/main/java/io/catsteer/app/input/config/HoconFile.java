package io.catsteer.app.input.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.TextFiles;
import java.io.File;
import java.net.URL;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/** Parses a HOCON or JSON file. Its includes are local files, relative to the including one. */
public final class HoconFile
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  private static final int MOST_INCLUDES_DEEP = 8;
  private static final int MOST_INCLUDES = 10_000;

  private final Path file;
  private final int depth;
  private final AtomicInteger includes;

  private HoconFile(Path file, int depth, AtomicInteger includes) {
    this.includes = includes;
    this.file = file;
    this.depth = depth;
  }

  /** Turns the text of one entry into the JSON that the API takes. */
  public static String toJson(Path name, String text) {
    return read(name, text).render(ConfigRenderOptions.concise());
  }

  static ConfigObject read(Path file, String text) {
    return read(file, text, Config::resolve);
  }

  /** Reads one top-level key. The others may name variables that only the daemon's shell has. */
  static ConfigObject readOnly(String key, Path file, String text) {
    ConfigResolveOptions lenient = ConfigResolveOptions.defaults().setAllowUnresolved(true);
    return read(file, text, parsed -> parsed.resolve(lenient).withOnlyPath(key).resolve());
  }

  private static ConfigObject read(Path file, String text, UnaryOperator<Config> resolver) {
    try {
      Config parsed = new HoconFile(file, 0, new AtomicInteger()).parse(text);
      if (!parsed.isResolved()) {
        HoconGrowth.check(file, parsed.root());
      }
      return resolver.apply(parsed).root();
    } catch (ConfigException e) {
      throw new BadInputException(explain(e, file));
    } catch (StackOverflowError e) {
      throw new BadInputException(file + ": keys or substitutions are nested too deeply");
    }
  }

  private Config parse(String text) {
    HoconNesting.check(file, text);
    ConfigParseOptions options =
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setOriginDescription(file.toString())
            .setIncluder(this);
    return ConfigFactory.parseString(text, options);
  }

  private static String explain(ConfigException e, Path file) {
    ConfigOrigin origin = e.origin();
    String message = String.valueOf(e.getMessage());
    if (origin == null) {
      return file + ": " + message;
    }
    String cause =
        message.substring(
            message.indexOf(origin.description()) == 0 ? origin.description().length() + 2 : 0);
    // The library quotes the text near a mistake, and that may be a password.
    // It also calls any word a token.
    String quoted = cause.replaceAll("(?i)(wrong|by|unexpected) token|^token not", "");
    if (quoted.matches("(?is).*(password|secret|token).*")) {
      cause = "syntax error near a secret; put its value in double quotes";
    }
    // We read no .properties file, so that advice would mislead.
    cause = cause.replaceFirst(", or you may be able to rename the file [^)]*", "");
    return Problems.place(origin) + ": " + cause.replaceAll("\\s+", " ").strip();
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    if (name.matches("[A-Za-z][A-Za-z0-9+.-]+:.*")) {
      throw notLocal(name);
    }
    if (depth == MOST_INCLUDES_DEEP) {
      throw new BadInputException(
          file
              + ": include "
              + name
              + ": includes go more than "
              + depth
              + " deep; is there a loop?");
    }
    if (includes.incrementAndGet() > MOST_INCLUDES) {
      throw new BadInputException(file + ": more than " + MOST_INCLUDES + " includes in all");
    }
    Path included = file.resolveSibling(name);
    return new HoconFile(included, depth + 1, includes).parse(TextFiles.read(included)).root();
  }

  @Override
  public ConfigObject includeFile(ConfigIncludeContext context, File name) {
    return include(context, name.getPath());
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
    throw notLocal(url.toString());
  }

  @Override
  public ConfigObject includeResources(ConfigIncludeContext context, String name) {
    throw notLocal(name);
  }

  /** The library's own includer, which it offers here, would fetch URLs. */
  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return this;
  }

  private BadInputException notLocal(String name) {
    return new BadInputException(
        file + ": include " + name + ": only a local file can be included");
  }
}
