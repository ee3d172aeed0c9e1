/**
 * PCEP sessions (RFC 5440). A {@link io.catsteer.pcep.PcepServer} is the end of a PCE and a {@link
 * io.catsteer.pcep.PcepClient} that of a PCC. Both keep the timers, answer what breaks the
 * protocol, and hand on the rest; paths and LSPs are the user's business.
 */
@NullMarked
package io.catsteer.pcep;

import org.jspecify.annotations.NullMarked;
