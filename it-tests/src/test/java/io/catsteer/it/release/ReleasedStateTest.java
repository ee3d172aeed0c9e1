package io.catsteer.it.release;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedStateTest {
  @Test
  void findsThePolicyServiceDrainAndReportsThatTheReleaseStored(@TempDir Path work)
      throws Exception {
    try (DaemonProcess daemon = StoredState.open(work)) {
      daemon.awaitReady();
      new Transcript("store/found.json").replay(daemon);
    }
  }
}
