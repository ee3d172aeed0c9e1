/** The commands that talk to a running daemon through its API. */
@NullMarked
package io.catsteer.app.client;

import org.jspecify.annotations.NullMarked;
