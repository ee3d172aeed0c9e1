package io.catsteer.forwarder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs {@code ip} and {@code nft}. Commands go to their standard input, past any shell. */
final class Programs {
  /** Gives each task a thread of its own, for waiting on a program. */
  static final Executor ASIDE =
      task ->
          new ThreadFactoryBuilder()
              .setNameFormat("forwarder-reader")
              .setDaemon(true)
              .build()
              .newThread(task)
              .start();

  private static final int PATIENCE_SECONDS = 120;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern FAILED_LINE = Pattern.compile("(?s)(.*?)Command failed -:(\\d+)\\n");

  /** What a batch printed, and the error of each line that failed, counted from 0. */
  record Outcome(String output, Map<Integer, String> errors) {}

  private record Ended(int status, String output, String error) {}

  private final String ip;
  private final String nft;

  /** Looks along a search path, and then where a user's PATH often does not lead. */
  Programs(String searchPath) {
    String folders = searchPath + ":/usr/sbin:/sbin";
    ip = find("ip", "iproute2", folders);
    nft = find("nft", "nftables", folders);
  }

  static Programs onPath() {
    return new Programs(System.getenv().getOrDefault("PATH", ""));
  }

  static String find(String program, String pack, String folders) {
    return Splitter.on(':')
        .omitEmptyStrings()
        .splitToStream(folders)
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () ->
                new ForwarderException(
                    "the forwarder needs the program %s: install the package %s"
                        .formatted(program, pack)))
        .toString();
  }

  String ip() {
    return ip;
  }

  /** Runs one transaction. */
  void nft(String script) {
    succeed(run(script, nft, "-f -"), "nft");
  }

  /** Has the kernel try a transaction without making it, and returns the errors. */
  String nftObjections(String script) {
    return run(script, nft, "--check -f -").error;
  }

  /** Returns the objects of one kind that {@code nft} lists; none if what is named is not there. */
  List<JsonNode> nftList(String kind, String arguments) {
    Ended ended = run("", nft, "-j " + arguments);
    if (isAbsent(ended)) {
      return List.of();
    }
    return parse(succeed(ended, "nft"))
        .path("nftables")
        .valueStream()
        .filter(object -> object.has(kind))
        .map(object -> object.path(kind))
        .toList();
  }

  /** Passes on each line of a listing as it comes. */
  void nftLines(String arguments, Consumer<String> lines) {
    Ended ended = run("", nft, arguments, lines);
    if (!isAbsent(ended)) {
      succeed(ended, "nft");
    }
  }

  List<JsonNode> ipList(String arguments) {
    return parse(succeed(run("", ip, "-json " + arguments), "ip")).valueStream().toList();
  }

  /** Runs every line, whatever becomes of the others. */
  Outcome ipBatch(IpVersion version, List<String> lines) {
    if (lines.isEmpty()) {
      return new Outcome("", Map.of());
    }
    Ended ended =
        run(String.join("\n", lines) + "\n", ip, version.option + " -json -force -batch -");
    Map<Integer, String> errors = new TreeMap<>();
    Matcher failed = FAILED_LINE.matcher(ended.error);
    while (failed.lookingAt()) {
      errors.put(Integer.parseInt(failed.group(2)) - 1, firstLine(failed.group(1)));
      failed.region(failed.end(), ended.error.length());
    }
    String rest = ended.error.substring(failed.regionStart());
    if (ended.status != 0 && (errors.isEmpty() || !rest.isBlank() || isDenied(ended.error))) {
      throw failure("ip", rest.isBlank() ? ended.error : rest);
    }
    return new Outcome(ended.output, errors);
  }

  static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new ForwarderException(
          "ip or nft printed what is not JSON: install iproute2 6.1 and nftables 1.0.6, or later");
    }
  }

  private static String succeed(Ended ended, String program) {
    if (ended.status != 0) {
      throw failure(program, ended.error);
    }
    return ended.output;
  }

  private static ForwarderException failure(String program, String error) {
    if (isDenied(error)) {
      return new ForwarderException(
          "the forwarder may not change the kernel's tables: run it as root, or with CAP_NET_ADMIN as an ambient capability");
    }
    String advice =
        error.contains("not supported") || error.contains("No such file")
            ? "; the forwarder needs Linux 5.16 or later, with nftables for inet, its hash expression, and policy routing"
            : "";
    return new ForwarderException(program + " failed: " + firstLine(error) + advice);
  }

  private static boolean isAbsent(Ended ended) {
    return ended.status != 0 && ended.error.contains("No such file or directory");
  }

  private static boolean isDenied(String error) {
    return error.contains("Operation not permitted") || error.contains("you must be root");
  }

  private static String firstLine(String error) {
    return error
        .strip()
        .lines()
        .findFirst()
        .orElse("it gave no reason")
        .replaceFirst("^.*?(Error|RTNETLINK answers): ", "")
        .replaceFirst("\\.$", "");
  }

  private static Ended run(String input, String program, String arguments) {
    StringBuilder output = new StringBuilder();
    Ended ended = run(input, program, arguments, line -> output.append(line).append('\n'));
    return new Ended(ended.status, output.toString(), ended.error);
  }

  private static Ended run(String input, String program, String arguments, Consumer<String> lines) {
    ProcessBuilder builder = new ProcessBuilder(Lists.asList(program, arguments.split(" ", -1)));
    builder.environment().put("LC_ALL", "C");
    Process process = null;
    try {
      process = builder.start();
      StringBuilder error = new StringBuilder();
      Future<?> output = drain(process.inputReader(UTF_8), lines);
      Future<?> errors = drain(process.errorReader(UTF_8), line -> error.append(line).append('\n'));
      feed(process, input);
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw new ForwarderException(program + " did not end in " + PATIENCE_SECONDS + " s");
      }
      output.get();
      errors.get();
      return new Ended(process.exitValue(), "", error.toString());
    } catch (IOException | ExecutionException e) {
      throw new ForwarderException("cannot run " + program + ": " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ForwarderException(program + " was interrupted");
    } finally {
      if (process != null) {
        process.destroyForcibly();
      }
    }
  }

  private static void feed(Process process, String input) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    } catch (IOException expected) {
      // It has ended early, and its standard error says why.
    }
  }

  private static Future<?> drain(BufferedReader stream, Consumer<String> lines) {
    return CompletableFuture.runAsync(() -> stream.lines().forEach(lines), ASIDE);
  }
}
