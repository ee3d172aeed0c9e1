/** The JSON form of the model, the same in every command and in the API. Keys are kebab-case. */
@NullMarked
package io.catsteer.app.view.json;

import org.jspecify.annotations.NullMarked;
