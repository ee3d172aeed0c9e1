package io.catsteer.pce;

import java.util.concurrent.Executor;
import java.util.concurrent.Future;

/**
 * Where the PCE's work is done.
 *
 * @param control the thread that owns the control loop, which runs after each task
 * @param searches runs several searches at once
 * @param writes runs one write after another
 */
record PceThreads(Executor control, Timers timers, Executor searches, Executor writes) {
  /** Runs a task on the control thread, at a time of the loop's clock. */
  interface Timers {
    Future<?> at(long time, Runnable task);
  }
}
