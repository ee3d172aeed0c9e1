/**
 * Reads what users write. This package has what all readers share: text, units, JSON and the two
 * kinds of error. Those below it read the configuration and topologies.
 */
@NullMarked
package io.catsteer.app.input;

import org.jspecify.annotations.NullMarked;
