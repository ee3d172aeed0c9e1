/** What the daemon keeps under {@code state-dir}. The format is described in docs/operations.md. */
@NullMarked
package io.catsteer.app.daemon.store;

import org.jspecify.annotations.NullMarked;
