/**
 * A network as a value, and the best segment lists across it.
 *
 * <p>Build a {@link io.catsteer.path.Topology}, give it to a {@link io.catsteer.path.PathEngine},
 * and ask that for a headend's {@link io.catsteer.path.PathTree}. Nothing here does I/O, reads a
 * clock or starts a thread.
 */
@NullMarked
package io.catsteer.path;

import org.jspecify.annotations.NullMarked;
