/**
 * Replays requests against sites with queues, steered by the real control loop on a virtual clock
 * and by the usual alternatives. Times are in seconds. docs/steering.md states the model.
 */
@NullMarked
package io.catsteer.simulator;

import org.jspecify.annotations.NullMarked;
