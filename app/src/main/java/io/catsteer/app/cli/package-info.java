/**
 * The {@code catsteer} command. Results go to standard output and logs to standard error; the exit
 * code is 0 when done, 1 for a failure at run time and 2 for bad input.
 */
@NullMarked
package io.catsteer.app.cli;

import org.jspecify.annotations.NullMarked;
