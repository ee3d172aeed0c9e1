/**
 * The {@code decode} command: pasted hex in, messages out.
 *
 * <p>{@code HexInput} turns text into octets, {@code MessageSplitter} cuts them into messages, and
 * a {@code Protocol} turns each into a JSON tree, which is printed as it is or as an outline. A new
 * protocol is one more {@code Protocol} in {@code DecodeCommand}; a new BGP attribute or NLRI is
 * one more case in {@code UpdateJson}.
 */
@NullMarked
package io.catsteer.app.cli.decode;

import org.jspecify.annotations.NullMarked;
