package io.catsteer.app.input.config;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Unique;
import io.catsteer.app.input.Values;
import io.catsteer.app.input.config.Claims.Claimant;
import io.catsteer.control.intent.ExplicitPolicy;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The services, or the policies, of a configuration: those of its file, and those that the API has
 * added. Each new one is checked against all the others. Not thread-safe.
 */
public final class Catalog<T> {
  /** An entry that has passed every check, and is not in the catalog yet. */
  public static final class Draft<T> {
    private final String name;
    private final T value;
    private final Claimant claimant;

    private Draft(String name, T value, Claimant claimant) {
      this.name = name;
      this.value = value;
      this.claimant = claimant;
    }

    public T value() {
      return value;
    }
  }

  private interface Reader<T> {
    @Nullable T read(Block block, Claimant claimant, @Nullable String name);
  }

  private final String kind;
  private final Claims claims;
  private final Reader<T> reader;
  private final Map<String, T> entries = new LinkedHashMap<>();
  private final Map<String, T> inFile = new LinkedHashMap<>();

  private Catalog(String kind, Claims claims, Reader<T> reader) {
    this.kind = kind;
    this.claims = claims;
    this.reader = reader;
  }

  static Catalog<ServiceEntry> services(Block root, Scope scope, Claims claims) {
    return new Catalog<ServiceEntry>(
            "service",
            claims,
            (b, claimant, name) -> new ServiceReader(b, scope, claimant).read(name))
        .readFile(root, "services");
  }

  static Catalog<ExplicitPolicy> policies(Block root, Scope scope, Claims claims) {
    return new Catalog<ExplicitPolicy>(
            "policy",
            claims,
            (b, claimant, name) -> new ExplicitPolicyReader(b, scope, claimant).read(name))
        .readFile(root, "policies");
  }

  private Catalog<T> readFile(Block root, String key) {
    Unique names = new Unique();
    root.blocks(
        key,
        block -> {
          String name = block.required("name", Values::name);
          boolean isNew = block.at("name").claim(names, name) && name != null;
          Claimant claimant =
              claims.open(isNew ? owner(String.valueOf(name)) : block.at("name").describe());
          T value = reader.read(block, claimant, name);
          claimant.commit();
          return name == null || value == null ? null : inFile.put(name, value);
        });
    entries.putAll(inFile);
    return this;
  }

  /** Returns every entry by name, those of the file first. */
  public Map<String, T> entries() {
    return Collections.unmodifiableMap(entries);
  }

  public boolean isInFile(String name) {
    return inFile.containsKey(name);
  }

  /**
   * Checks an entry given as JSON, which may leave its name out.
   *
   * @throws BadInputException with every mistake
   */
  public Draft<T> check(String name, String json) {
    Problems problems = new Problems(false);
    Claimant claimant = claims.open(owner(name));
    T value =
        new Setting("", parse(json), problems)
            .asBlock(
                block -> {
                  if (!block.orElse("name", Values::name, name).equals(name)) {
                    block.at("name").reject("differs from the name in the URL");
                  }
                  return reader.read(block, claimant, validName(name));
                });
    problems.throwIfAny();
    return new Draft<>(name, Objects.requireNonNull(value), claimant);
  }

  public T add(Draft<T> draft) {
    draft.claimant.commit();
    entries.put(draft.name, draft.value);
    return draft.value;
  }

  public void remove(String name) {
    claims.release(owner(name));
    entries.remove(name);
  }

  private String owner(String name) {
    return kind + " " + name;
  }

  private static String validName(String name) {
    try {
      if (!Values.name(name).equals(name)) {
        throw new BadInputException("name: cannot begin or end with a space");
      }
      return name;
    } catch (IllegalArgumentException e) {
      throw new BadInputException("name: " + e.getMessage());
    }
  }

  private static ConfigObject parse(String json) {
    try {
      return ConfigFactory.parseString(
              json,
              ConfigParseOptions.defaults()
                  .setSyntax(ConfigSyntax.JSON)
                  .setOriginDescription("the body"))
          .root();
    } catch (ConfigException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }
}
