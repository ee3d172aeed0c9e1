package io.catsteer.simulator;

import java.util.Arrays;

/** Times, the earliest first, each with a value. A run handles millions, so they are not boxed. */
final class TimeHeap {
  private double[] times = new double[16];
  private double[] values = new double[16];
  private int size;

  int size() {
    return size;
  }

  double earliest() {
    return size == 0 ? Double.POSITIVE_INFINITY : times[0];
  }

  double earliestValue() {
    return values[0];
  }

  void add(double time, double value) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    int at = size++;
    for (; at > 0 && times[(at - 1) / 2] > time; at = (at - 1) / 2) {
      put(at, times[(at - 1) / 2], values[(at - 1) / 2]);
    }
    put(at, time, value);
  }

  void removeEarliest() {
    size--;
    replaceEarliest(times[size], values[size]);
  }

  void replaceEarliest(double time, double value) {
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && times[child + 1] < times[child]) {
        child++;
      }
      if (times[child] >= time) {
        break;
      }
      put(at, times[child], values[child]);
      at = child;
    }
    put(at, time, value);
  }

  private void put(int at, double time, double value) {
    times[at] = time;
    values[at] = value;
  }
}
