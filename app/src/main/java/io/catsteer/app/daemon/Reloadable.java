package io.catsteer.app.daemon;

import io.catsteer.app.input.config.Configuration;

/** A part that follows a reload in two steps, so that a reload that is refused changes nothing. */
public interface Reloadable {
  /** Does all that can fail, and returns the step that puts the change into effect. */
  Runnable prepareReload(Configuration next);
}
