/**
 * Reads the configuration file, and the entries that the API takes in the same shape. Every mistake
 * is collected with its key, value and line, so that one run lists them all.
 */
@NullMarked
package io.catsteer.app.input.config;

import org.jspecify.annotations.NullMarked;
