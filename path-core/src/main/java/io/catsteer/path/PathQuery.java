package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;

/**
 * The kind of path that is wanted. Services with equal queries share one computation.
 *
 * @param fewestHops whether to minimise the number of links in place of the objective
 */
public record PathQuery(
    DataPlane dataPlane, Objective objective, Constraints constraints, boolean fewestHops) {
  public PathQuery(DataPlane dataPlane, Objective objective, Constraints constraints) {
    this(dataPlane, objective, constraints, false);
  }
}
