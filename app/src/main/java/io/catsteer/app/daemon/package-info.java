/** The running daemon: it starts the parts that a configuration asks for, and connects them. */
@NullMarked
package io.catsteer.app.daemon;

import org.jspecify.annotations.NullMarked;
