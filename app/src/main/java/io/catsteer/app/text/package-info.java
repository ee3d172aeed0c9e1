/** Lays results out as text for a person at a terminal. */
@NullMarked
package io.catsteer.app.text;

import org.jspecify.annotations.NullMarked;
