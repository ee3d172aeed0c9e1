package io.catsteer.it.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catsteer.it.lab.Layout.Anycast;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.List;

/** What a user can do to the running lab, one line at a time. */
public final class LabConsole {
  static final String HELP =
      """
      watch [SECONDS [SERVICE [HEADEND]]]  send requests, and show who answers (10 usid r1)
      overload SITE, relieve SITE          give all of its workers but one to other work, or not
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
    try (Lab lab = new Lab()) {
      out.println(
          "Starting six routers, three sites and catsteer. Their logs are in " + lab.folder);
      lab.start();
      LabConsole console = new LabConsole(lab, out);
      for (String line = console.ask(in); !line.equals("quit"); line = console.ask(in)) {
        console.run(line);
      }
    }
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
      case "in" -> {
        String command =
            line.substring(line.indexOf(word(words, 1), verb.length()) + words.get(1).length());
        out.print(lab.backbone.at(words.get(1)).run("sh", "-c", command));
      }
      default -> out.println(HELP);
    }
  }

  private void watch(List<String> words) {
    String seconds = words.size() > 1 ? words.get(1) : "10";
    String service = words.size() > 2 ? words.get(2) : Anycast.USID.service;
    String headend = words.size() > 3 ? words.get(3) : "r1";
    if (!seconds.matches("\\d{1,4}")
        || !service.matches("mpls|srv6|usid")
        || !headend.matches("r[12]")) {
      throw new IllegalArgumentException(
          "watch takes up to 9999 seconds; mpls, srv6 or usid; r1 or r2");
    }
    new Watch(
            lab,
            lab.client(headend.charAt(1) - '0'),
            Anycast.valueOf(service.toUpperCase(java.util.Locale.ROOT)))
        .show(Integer.parseInt(seconds), out);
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
    if (!lab.sites.containsKey(name)) {
      throw new IllegalArgumentException(name + " is none of " + lab.sites.keySet());
    }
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
    if (index >= words.size()) {
      throw new IllegalArgumentException(words.get(0) + " needs more words; try help");
    }
    return words.get(index);
  }
}
