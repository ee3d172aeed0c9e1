/** {@code catsteer simulate}: its options, its trace files, its tables and its plot. */
@NullMarked
package io.catsteer.app.cli.simulate;

import org.jspecify.annotations.NullMarked;
