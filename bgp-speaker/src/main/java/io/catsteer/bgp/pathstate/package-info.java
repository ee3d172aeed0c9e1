/**
 * What headends report of their candidate paths over BGP-LS (RFC 9857): the reports and their wire
 * form, a headend's sending of them, and a controller's reading.
 */
@NullMarked
package io.catsteer.bgp.pathstate;

import org.jspecify.annotations.NullMarked;
