/** Puts a headend's policy table into the Linux kernel. */
@NullMarked
package io.catsteer.forwarder;

import org.jspecify.annotations.NullMarked;
