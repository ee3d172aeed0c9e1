/** What every command has in common. */
@NullMarked
package io.catsteer.app.cli.base;

import org.jspecify.annotations.NullMarked;
