package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one token of the API allows.
 *
 * @param name stands for it in the log
 * @param limits null if a report token may report on everything
 */
public record Grant(String name, String secret, Role role, @Nullable Limits limits) {
  /** What a token is for, with the key that lists such tokens. */
  public enum Role {
    FULL("token"),
    READ("read-token"),
    REPORT("report-token");

    final String key;

    Role(String key) {
      this.key = key;
    }
  }

  /**
   * What a report token may speak for.
   *
   * @param instances each {@code SERVICE/INSTANCE}, where either part may be {@code *}
   * @param headends those whose traffic it may report
   */
  public record Limits(List<String> instances, List<String> headends) {
    public boolean allowsInstance(String service, String instance) {
      return instances.contains(service + "/" + instance)
          || instances.contains(service + "/*")
          || instances.contains("*/" + instance);
    }
  }

  /** Each entry is a token alone, or a block that names and limits it. */
  static List<Grant> readAll(Block api) {
    List<Grant> grants = new ArrayList<>();
    for (Role role : Role.values()) {
      List<Setting> entries = api.each(role.key, entry -> entry);
      for (int i = 0; i < entries.size(); i++) {
        Setting entry = entries.get(i);
        String place = role.key + "[" + i + "]";
        Grant grant =
            entry.isBlock()
                ? entry.asBlock(block -> read(block, role, place))
                : entry.as(text -> new Grant(place, secret(text), role, null));
        if (grant != null) {
          grants.add(grant);
        }
      }
    }
    return grants;
  }

  private static @Nullable Grant read(Block block, Role role, String place) {
    String name = block.orElse("name", Values::name, place);
    String secret = block.required("token", Grant::secret);
    Limits limits = null;
    if (role == Role.REPORT && (block.has("instances") || block.has("headends"))) {
      limits =
          new Limits(
              block.values("instances", Grant::instance), block.values("headends", Values::name));
    }
    return secret == null ? null : new Grant(name, secret, role, limits);
  }

  private static String secret(String text) {
    checkArgument(text.matches("[!-~]+"), "a token is printable ASCII with no spaces");
    return text;
  }

  private static String instance(String text) {
    checkArgument(
        text.matches(".+/.+") && !text.equals("*/*"),
        "expected SERVICE/INSTANCE, SERVICE/* or */INSTANCE");
    return text;
  }

  /** Leaves the secret out. */
  @Override
  public String toString() {
    return name;
  }
}
