package io.catsteer.it;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds what each module may use. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/io/catsteer/testing/"))
          .importPackages("io.catsteer");

  @ParameterizedTest(name = "{0} may use {1}")
  @CsvSource({
    "srpolicy.model, srpolicy.model",
    "srpolicy, srpolicy",
    "transport, transport",
    "bgp, bgp srpolicy transport",
    "pcep, pcep srpolicy.model transport",
    "path, path srpolicy.model",
    "control, control bgp path srpolicy transport",
    "pce, pce control pcep path srpolicy transport",
    "forwarder, forwarder bgp srpolicy transport",
    "simulator, simulator control path srpolicy.model",
    "app.input, app.input forwarder pce control bgp pcep path srpolicy transport",
    "app.daemon, app.daemon app.input forwarder pce control bgp pcep path srpolicy transport",
    "app.view, app.view app.daemon app.input forwarder pce control bgp pcep path srpolicy transport"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(module))
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.catsteer..").and(not(resideInAnyPackage(packages(allowed)))))
        .check(PRODUCT);
  }

  @Test
  void everyClassBelongsToAModule() {
    classes()
        .should()
        .resideInAnyPackage(
            packages("srpolicy transport bgp pcep path control pce forwarder simulator app it"))
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.catsteer.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void outsideTheLibrariesNoClassSharesItsName() {
    Map<String, List<JavaClass>> byName =
        PRODUCT.stream()
            .filter(JavaClass::isTopLevelClass)
            .filter(type -> !type.getSimpleName().equals("package-info"))
            .collect(groupingBy(JavaClass::getSimpleName));
    assertThat(byName.values().stream().filter(same -> same.size() > 1).flatMap(List::stream))
        .allMatch(resideInAnyPackage(packages("srpolicy transport bgp pcep path")));
  }

  @Test
  void pathsAreComputedWithNoIoClockOrThreads() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("path"))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(io\\.netty|org\\.slf4j|java\\.net|java\\.nio\\.(file|channels))\\..*"
                + "|java\\.io\\.(?!Serializable).*"
                + "|java\\.util\\.concurrent\\.\\w*(Executor|Future|ForkJoin).*"
                + "|java\\.(lang\\.Thread|util\\.Timer|time\\.Clock)")
        .orShould()
        .callMethodWhere(
            target(nameMatching("now|nanoTime|currentTimeMillis|parallel|parallelStream")))
        .check(PRODUCT);
  }

  @Test
  void librariesLeaveLoggingAndFrameworksToTheApp() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("app it"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ch.qos.logback..", "picocli..", "io.vertx..", "com.typesafe..")
        .check(PRODUCT);
  }

  private static String[] packages(String names) {
    return Stream.of(names.split(" ", -1))
        .map(name -> "io.catsteer." + name + "..")
        .toArray(String[]::new);
  }
}
