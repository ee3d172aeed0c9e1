/**
 * Topologies from GraphML, GML and node-link JSON. A reader for each format gives the same plain
 * elements, which are then read as nodes and links.
 */
@NullMarked
package io.catsteer.app.input.topology;

import org.jspecify.annotations.NullMarked;
