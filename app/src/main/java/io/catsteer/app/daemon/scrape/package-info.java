/** Reads an instance's load from a Prometheus endpoint that its site already runs. */
@NullMarked
package io.catsteer.app.daemon.scrape;

import org.jspecify.annotations.NullMarked;
