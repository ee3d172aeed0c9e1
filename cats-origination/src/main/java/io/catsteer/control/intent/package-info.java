/** What the operator asks for: services with their instances, headends and explicit policies. */
@NullMarked
package io.catsteer.control.intent;

import org.jspecify.annotations.NullMarked;
