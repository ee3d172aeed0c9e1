/** The demo: a controller, a route reflector and a headend that talk BGP on loopback. */
@NullMarked
package io.catsteer.app.cli.demo;

import org.jspecify.annotations.NullMarked;
