/** The commands that talk to a running daemon through its API. */
@NullMarked
package io.catsteer.app.cli.client;

import org.jspecify.annotations.NullMarked;
