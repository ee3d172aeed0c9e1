/** The HTTP API: the daemon's state as JSON, reports, and changes to the configuration. */
@NullMarked
package io.catsteer.app.view.api;

import org.jspecify.annotations.NullMarked;
