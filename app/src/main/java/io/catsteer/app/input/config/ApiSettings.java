package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.TextFiles;
import io.catsteer.app.input.Values;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code api} block. */
public record ApiSettings(InetSocketAddress listen, List<Grant> grants, @Nullable Tls tls) {

  public static final int DEFAULT_PORT = 8179;

  /** PEM files. */
  public record Tls(Path certificate, Path key) {}

  /** Reads the {@code api} block of a file, and none of the rest. */
  public static ApiSettings load(Path file) {
    Problems problems = new Problems(true);
    ApiSettings settings =
        new Setting("", HoconFile.readOnly("api", file, TextFiles.read(file)), problems)
            .asBlock(
                root -> {
                  root.require("api");
                  return root.block("api", block -> read(block, file));
                });
    problems.throwIfAny();
    return Objects.requireNonNull(settings);
  }

  static @Nullable ApiSettings read(Block block, Path configFile) {
    InetSocketAddress listen = block.required("listen", Values.socket(DEFAULT_PORT));
    List<Grant> grants = Grant.readAll(block);
    Tls tls = block.block("tls", files -> tls(files, configFile));
    if (grants.stream().noneMatch(grant -> grant.role() == Grant.Role.FULL)) {
      if (listen != null && !listen.getAddress().isLoopbackAddress()) {
        block.at("listen").reject("any address but loopback needs a token: set api.token");
      } else if (block.isSound()) {
        grants.forEach(
            grant ->
                block.at(grant.role().key).reject("limits nothing unless api.token is set too"));
      }
    }
    return listen == null ? null : new ApiSettings(listen, grants, tls);
  }

  /** Returns the tokens that allow everything. */
  public List<String> tokens() {
    return grants.stream()
        .filter(grant -> grant.role() == Grant.Role.FULL)
        .map(Grant::secret)
        .toList();
  }

  private static @Nullable Tls tls(Block block, Path configFile) {
    Path certificate =
        block.required("certificate", name -> readable(configFile.resolveSibling(name)));
    Path key = block.required("key", name -> readable(configFile.resolveSibling(name)));
    return certificate == null || key == null ? null : new Tls(certificate, key);
  }

  private static Path readable(Path file) {
    checkArgument(Files.isRegularFile(file) && Files.isReadable(file), "cannot read %s", file);
    return file;
  }

  /** Leaves the tokens out. */
  @Override
  public String toString() {
    return (tls == null ? "http on " : "https on ") + listen;
  }
}
