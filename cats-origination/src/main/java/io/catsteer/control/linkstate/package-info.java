/**
 * Between BGP-LS routes and a topology: {@link io.catsteer.control.linkstate.LinkStateFeed} learns
 * one, and {@link io.catsteer.control.linkstate.LinkStateExport} tells one.
 */
@NullMarked
package io.catsteer.control.linkstate;

import org.jspecify.annotations.NullMarked;
