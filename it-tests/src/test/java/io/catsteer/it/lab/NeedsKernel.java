package io.catsteer.it.lab;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Marks a class of tests that change routes and need a kernel that forwards SRv6 and MPLS. Maven
 * skips them; {@code it-tests/kernel-tests} finds them by this mark, and runs them in namespaces of
 * their own.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(
    named = "catsteer.kernel",
    matches = "true",
    disabledReason = "it-tests/kernel-tests runs these")
public @interface NeedsKernel {}
