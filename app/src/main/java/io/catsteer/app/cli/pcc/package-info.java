/** {@code catsteer pcep request}: a PCC that asks any PCE for one path. */
@NullMarked
package io.catsteer.app.cli.pcc;

import org.jspecify.annotations.NullMarked;
