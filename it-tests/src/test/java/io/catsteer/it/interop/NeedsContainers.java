package io.catsteer.it.interop;

import io.catsteer.testing.Prerequisite;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Marks a class of tests that need the engine and image of {@code it-tests/with-docker}. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(NeedsContainers.Condition.class)
public @interface NeedsContainers {
  /** Without them it skips the class aloud, or in CI fails it. */
  final class Condition implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      String advice =
          context.getDisplayName() + " needs containers; run: it-tests/with-docker mvn verify";
      return Prerequisite.isMet(PeerRelease.current().image() != null, advice)
          ? ConditionEvaluationResult.enabled("with-docker has made the images")
          : ConditionEvaluationResult.disabled(advice);
    }
  }
}
