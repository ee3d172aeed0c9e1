/**
 * Tries a change or a failure on a copy of the control loop, and tells what would differ. Nothing
 * is sent, and the control thread only hands out its state.
 */
@NullMarked
package io.catsteer.app.daemon.dryrun;

import org.jspecify.annotations.NullMarked;
