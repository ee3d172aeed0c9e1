/** What every reader of a user's file shares: encodings, units, and the report of a mistake. */
@NullMarked
package io.catsteer.app.input;

import org.jspecify.annotations.NullMarked;
