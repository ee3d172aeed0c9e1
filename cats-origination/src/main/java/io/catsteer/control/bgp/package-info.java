/** The control loop's side of BGP: decisions go out as SR Policies, and load comes in as routes. */
@NullMarked
package io.catsteer.control.bgp;

import org.jspecify.annotations.NullMarked;
