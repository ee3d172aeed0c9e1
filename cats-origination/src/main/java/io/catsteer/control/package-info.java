/**
 * The control loop: topology, services and load go in, and a decision for each headend and service
 * comes out.
 *
 * <p>{@link io.catsteer.control.ControlLoop} holds all the state. It has no thread and reads time
 * from a clock that it is given, so tests and the simulator run it on a virtual one. The daemon
 * runs it on a {@link io.catsteer.control.ControlThread}. Times are milliseconds since the epoch.
 */
@NullMarked
package io.catsteer.control;

import org.jspecify.annotations.NullMarked;
