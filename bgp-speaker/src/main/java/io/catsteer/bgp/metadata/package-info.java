/**
 * The Edge Metadata attribute (42), with which an egress router tells how well its site can serve a
 * prefix. It follows revision 29 of draft-ietf-idr-5g-edge-service-metadata, whose sections the
 * comments cite.
 */
@NullMarked
package io.catsteer.bgp.metadata;

import org.jspecify.annotations.NullMarked;
