package io.catsteer.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/**
 * Something that a test needs of the machine. Without it the test is skipped aloud, or CI fails.
 */
public final class Prerequisite {
  private Prerequisite() {}

  public static void require(boolean present, String advice) {
    assumeTrue(isMet(present, advice), advice);
  }

  public static boolean isMet(boolean present, String advice) {
    if (!present && "true".equalsIgnoreCase(System.getenv("CI"))) {
      throw new IllegalStateException("CI may not skip tests. " + advice);
    }
    if (!present) {
      System.err.println("Skipped: " + advice);
    }
    return present;
  }
}
