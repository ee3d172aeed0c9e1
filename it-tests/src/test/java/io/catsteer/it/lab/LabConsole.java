package io.catsteer.it.lab;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.catsteer.it.lab.Layout.Anycast;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What a user can do to the running lab, one line at a time. */
public final class LabConsole {
  private static final String HELP =
      """
      watch [SECONDS [SERVICE [HEADEND]]]  send requests, and show who answers (default: 10 usid r1)
      overload SITE, relieve SITE          give all its workers but one to other work, or take them back
      stop NAME, start NAME                a site, or the controller, reflector or forwarder
      cut ROUTER ROUTER, mend ROUTER ROUTER
      controller|reflector|forwarder ARGS  catsteer ARGS, as in: controller explain usid --headend r1
      in NAMESPACE COMMAND                 a shell command, as in: in r2 vtysh -N r2 -c 'show sr-te policy'
      quit""";

  private final Lab lab;
  private final PrintWriter out;

  LabConsole(Lab lab, PrintWriter out) {
    this.lab = lab;
    this.out = out;
  }

  /** Starts the lab, and runs until the input ends or says quit. */
  public static void main(String[] args) throws IOException {
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Path logs = Files.createTempDirectory("catsteer-lab-");
    out.println("Starting six routers, three sites and catsteer. Their logs are in " + logs);
    try (Lab lab = new Lab(logs)) {
      lab.start();
      try {
        lab.awaitSteering();
        out.println("Both headends steer. Try watch, or help.");
      } catch (RuntimeException | AssertionError e) {
        out.println("lab: it does not steer yet, but you can look around: " + e.getMessage());
      }
      LabConsole console = new LabConsole(lab, out);
      for (String line = console.ask(in); !line.equals("quit"); line = console.ask(in)) {
        console.run(line);
      }
    }
    MoreFiles.deleteRecursively(logs, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private String ask(BufferedReader in) throws IOException {
    out.print("lab> ");
    out.flush();
    String line = in.readLine();
    return line == null ? "quit" : line.strip();
  }

  /** Carries out a line, or says what is wrong with it. */
  void run(String line) {
    try {
      dispatch(line.strip());
    } catch (RuntimeException e) {
      out.println("lab: " + e.getMessage());
    }
    out.flush();
  }

  private void dispatch(String line) {
    List<String> words = List.of(line.split("\\s+", -1));
    String verb = words.get(0);
    switch (verb) {
      case "" -> {}
      case "watch" -> watch(words);
      case "overload", "relieve" -> site(word(words, 1)).setOverloaded(verb.equals("overload"));
      case "stop", "start" -> setRunning(word(words, 1), verb.equals("start"));
      case "cut", "mend" ->
          lab.backbone.setLink(word(words, 1), word(words, 2), verb.equals("mend"));
      case "controller", "reflector", "forwarder" ->
          daemon(verb).command(words.subList(1, words.size()), out);
      case "in" -> shell(List.of(line.split("\\s+", 3)));
      default -> out.println(HELP);
    }
  }

  private void watch(List<String> words) {
    String seconds = words.size() > 1 ? words.get(1) : "10";
    String service = words.size() > 2 ? words.get(2) : Anycast.USID.service;
    String headend = words.size() > 3 ? words.get(3) : "r1";
    checkArgument(seconds.matches("\\d{1,4}"), "%s is not a number of seconds up to 9999", seconds);
    checkArgument(service.matches("mpls|srv6|usid"), "%s is none of mpls, srv6 and usid", service);
    checkArgument(headend.matches("r[12]"), "%s is no headend; r1 and r2 are", headend);
    Anycast anycast = Anycast.valueOf(service.toUpperCase(Locale.ROOT));
    checkArgument(headend.equals("r1") || anycast == Anycast.MPLS, "r2 steers only mpls");
    new Watch(lab, lab.client(headend.charAt(1) - '0'), anycast)
        .show(Integer.parseInt(seconds), out);
  }

  /** The output comes when the command has ended, so one that would not end is stopped. */
  private void shell(List<String> words) {
    String script = "timeout 30 sh -c \"$0\" || echo \"lab: exit status $?\"";
    out.print(lab.backbone.at(word(words, 1)).run("sh", "-c", script, word(words, 2)));
  }

  private void setRunning(String name, boolean running) {
    if (name.startsWith("site")) {
      Runnable action = running ? site(name)::start : site(name)::stop;
      action.run();
    } else if (running) {
      daemon(name).start();
    } else {
      daemon(name).kill();
    }
  }

  private Site site(String name) {
    checkArgument(lab.sites.containsKey(name), "%s is none of %s", name, lab.sites.keySet());
    return lab.sites.get(name);
  }

  private CatsteerProcess daemon(String name) {
    return switch (name) {
      case "controller" -> lab.controller;
      case "reflector" -> lab.reflector;
      case "forwarder" -> lab.forwarder;
      default -> throw new IllegalArgumentException(name + " is no site and no catsteer daemon");
    };
  }

  private static String word(List<String> words, int index) {
    checkArgument(index < words.size(), "%s needs more words; try help", words.get(0));
    return words.get(index);
  }
}
