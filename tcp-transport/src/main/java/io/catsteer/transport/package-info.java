/**
 * What the BGP and PCEP speakers share below their messages: an event loop, listening and dialling,
 * TCP-MD5 (RFC 2385), TTL security (RFC 5082), timers and a limit on logging.
 */
@NullMarked
package io.catsteer.transport;

import org.jspecify.annotations.NullMarked;
