package io.catsteer.control;

import io.catsteer.path.select.Site;

/**
 * An instance has new figures, or another standing.
 *
 * @param index its place in the service
 * @param cause in words, for the journal
 */
record InstanceChange(int index, Site before, Site after, long at, String cause) {}
