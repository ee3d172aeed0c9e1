/**
 * The receiving end of SR Policies: which routes are usable here (RFC 9830 §4.2.2), which paths are
 * valid and which is active (RFC 9256), and why. It keeps the table and forwards nothing.
 */
@NullMarked
package io.catsteer.bgp.headend;

import org.jspecify.annotations.NullMarked;
