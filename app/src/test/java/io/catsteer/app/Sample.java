package io.catsteer.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A small configuration that tests add to: the headend a is 2 ms from b and 10 ms from c. */
public final class Sample {
  public static final String NETWORK =
      """
      topology {
        nodes = [
          { name = a, router-id = "198.51.100.1", label = 16001, srv6-sid = "fc00:0:1::" }
          { name = b, router-id = "198.51.100.2", label = 16002, srv6-sid = "fc00:0:2::" }
          { name = c, router-id = "198.51.100.3", label = 16003, srv6-sid = "fc00:0:3::" }
        ]
        links = [
          { from = a, to = b, delay = 2ms, bandwidth = 10G, affinity = [red] }
          { from = a, to = c, delay = 10ms, bandwidth = 100M, srlg = [7] }
        ]
      }
      headends = [{ node = a }]
      """;

  public static final String SERVICE =
      """
      services = [{
        name = web, cs-id = "203.0.113.1", color = 100, data-plane = mpls
        damping { hold-down = 0s }
        instances = [
          { name = near, csci-id = 1, egress = b, sid = 24001 }
          { name = far, csci-id = 2, egress = c, sid = 24002 }
        ]
      }]
      """;

  public static final String POLICY_JSON =
      """
      {"headend": "198.51.100.1", "color": 200, "endpoint": "198.51.100.2",
       "segment-lists": [{"weight": 1, "segments": [16002, 24101]}]}
      """;

  private Sample() {}

  public static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
