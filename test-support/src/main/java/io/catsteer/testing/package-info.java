/** What the tests of every module share. */
@NullMarked
package io.catsteer.testing;

import org.jspecify.annotations.NullMarked;
