package io.catsteer.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeadendTableTest {
  @Test
  void aSubscriberGetsTheTableAndItsChangesWhileTheControlThreadIsBusy(@TempDir Path folder) {
    List<List<Integer>> listCounts = new CopyOnWriteArrayList<>();
    CompletableFuture<Void> busy = new CompletableFuture<>();
    try (Running headend = new Running(folder.resolve("h"), Running.listening("198.51.100.1", ""));
        Running controller =
            new Running(
                folder.resolve("c"),
                headend.dialled("198.51.100.100", "") + Sample.NETWORK + Sample.SERVICE)) {
      Running.eventually(() -> assertThat(headend.daemon.bgp().headend().policies()).hasSize(1));
      headend.daemon.thread().execute(busy::join);
      try {
        headend
            .daemon
            .bgp()
            .table()
            .subscribe(
                changed ->
                    listCounts.add(
                        changed.stream().map(policy -> policy.branches().size()).toList()));
        Running.eventually(() -> assertThat(listCounts).containsExactly(List.of(1)));

        controller.report("near", "{\"available\": false}");
        controller.report("far", "{\"available\": false}");
        Running.eventually(() -> assertThat(listCounts).endsWith(List.of(0)));
      } finally {
        busy.complete(null);
      }
    }
  }
}
