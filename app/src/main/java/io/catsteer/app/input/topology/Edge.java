package io.catsteer.app.input.topology;

import io.catsteer.path.Node;

/** An edge element whose two ends have been found. */
record Edge(Element element, Node from, Node to) {}
