package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;

/** The kind of path that is wanted. Services with equal queries share one computation. */
public record PathQuery(DataPlane dataPlane, Objective objective, Constraints constraints) {}
