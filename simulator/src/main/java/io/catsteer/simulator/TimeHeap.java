package io.catsteer.simulator;

import java.util.Arrays;

/** Times, the earliest first. A run handles tens of millions, so they are not boxed. */
final class TimeHeap {
  private double[] times = new double[16];
  private int size;

  int size() {
    return size;
  }

  double earliest() {
    return size == 0 ? Double.POSITIVE_INFINITY : times[0];
  }

  void add(double time) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
    }
    int at = size++;
    for (; at > 0 && times[(at - 1) / 2] > time; at = (at - 1) / 2) {
      times[at] = times[(at - 1) / 2];
    }
    times[at] = time;
  }

  void removeEarliest() {
    replaceEarliest(times[--size]);
  }

  void replaceEarliest(double time) {
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && times[child + 1] < times[child]) {
        child++;
      }
      if (times[child] >= time) {
        break;
      }
      times[at] = times[child];
      at = child;
    }
    times[at] = time;
  }
}
