package io.catsteer.it.interop;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Stream;
import org.junit.jupiter.api.ClassTemplate;
import org.junit.jupiter.api.extension.ClassTemplateInvocationContext;
import org.junit.jupiter.api.extension.ClassTemplateInvocationContextProvider;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs a class of container tests once for each {@link PeerRelease}. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@NeedsContainers
@ClassTemplate
@ExtendWith(WithBothPeers.Runs.class)
public @interface WithBothPeers {
  /** The property {@code catsteer.peers} keeps it to one of them. */
  final class Runs implements ClassTemplateInvocationContextProvider {
    @Override
    public boolean supportsClassTemplate(ExtensionContext context) {
      return true;
    }

    @Override
    public Stream<ClassTemplateInvocationContext> provideClassTemplateInvocationContexts(
        ExtensionContext context) {
      String only = System.getProperty("catsteer.peers");
      return Stream.of(PeerRelease.values())
          .filter(release -> only == null || release.name().equalsIgnoreCase(only))
          .map(Runs::run);
    }

    private static ClassTemplateInvocationContext run(PeerRelease release) {
      return new ClassTemplateInvocationContext() {
        @Override
        public String getDisplayName(int index) {
          return release.name();
        }

        @Override
        public void prepareInvocation(ExtensionContext context) {
          release.select();
          context
              .getStore(ExtensionContext.Namespace.GLOBAL)
              .put(release, (AutoCloseable) PeerRelease.BOOKWORM::select);
        }
      };
    }
  }
}
