package io.catsteer.path.select;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The splits that a {@link Selector} would choose now. Making one changes nothing. */
public final class Proposal {
  final List<Site> sites;
  final List<Ingress> ingresses;
  final Split[] splits;
  final @Nullable LoadModel model;
  private final double[] gains;
  private final Set<Limit> bindingLimits;

  Proposal(
      List<Site> sites,
      List<Ingress> ingresses,
      Split[] splits,
      double[] gains,
      @Nullable LoadModel model,
      Set<Limit> bindingLimits) {
    this.bindingLimits = bindingLimits;
    this.sites = sites;
    this.ingresses = ingresses;
    this.splits = splits;
    this.gains = gains;
    this.model = model;
  }

  /** Returns the split for the ingress at this place in the list that was given. */
  public Split split(int index) {
    return splits[index];
  }

  /** Returns whether that split is not the one in force. */
  public boolean differs(int index) {
    return !splits[index].equals(ingresses.get(index).split());
  }

  /**
   * Returns the part of the response time that the split would save. It is 1 where the split in
   * force cannot stay, or a full site is relieved. Splits that were balanced together all have the
   * service's gain, and are to be adopted together.
   */
  public double gain(int index) {
    return gains[index];
  }

  /** Returns the settings that keep traffic at a full instance while another has room. */
  public Set<Limit> bindingLimits() {
    return bindingLimits;
  }
}
