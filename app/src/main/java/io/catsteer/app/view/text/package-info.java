/** Lays results out as text for a person at a terminal. */
@NullMarked
package io.catsteer.app.view.text;

import org.jspecify.annotations.NullMarked;
