/**
 * Chooses among the instances of one service, given each one's network delay and load.
 *
 * <p>A {@link io.catsteer.path.select.Selector} proposes weights, and the caller decides when to
 * adopt them. Instances are numbered from zero; delays and times are in milliseconds.
 */
@NullMarked
package io.catsteer.path.select;

import org.jspecify.annotations.NullMarked;
