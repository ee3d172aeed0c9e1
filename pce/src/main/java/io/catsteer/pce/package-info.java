/**
 * The stateful PCE. It answers requests, programs headends and keeps delegated LSPs up to date, for
 * CATS services, plain paths and deterministic flows. What a PCC has reported is compared with what
 * the control loop has decided, so the first programming, a change and a restart are all one case.
 */
@NullMarked
package io.catsteer.pce;

import org.jspecify.annotations.NullMarked;
