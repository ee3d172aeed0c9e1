package io.catsteer.control;

import com.google.common.collect.EvictingQueue;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** What the loop has done lately, and how often. Safe to read from any thread. */
public final class Journal {
  private static final int KEPT = 200;

  private final Queue<Change> recent = EvictingQueue.create(KEPT);
  private long changedPaths;
  private long dampedChanges;

  private Consumer<Change> observer = change -> {};

  Journal() {}

  /** Has an observer told, on the loop's thread, of each change that moves a headend. */
  public synchronized void onChange(Consumer<Change> another) {
    observer = observer.andThen(another);
  }

  synchronized void changed(Change change) {
    if (change.headends() > 0) {
      recent.add(change);
      changedPaths += change.headends();
      observer.accept(change);
    }
  }

  synchronized void damped() {
    dampedChanges++;
  }

  /** Returns the latest changes, newest first. */
  public synchronized List<Change> recent() {
    return Lists.reverse(List.copyOf(recent));
  }

  /** Returns how often the path of a headend and service has changed. */
  public synchronized long changedPaths() {
    return changedPaths;
  }

  /** Returns how often a change had to wait for a hold-down, or was below the threshold. */
  public synchronized long dampedChanges() {
    return dampedChanges;
  }
}
