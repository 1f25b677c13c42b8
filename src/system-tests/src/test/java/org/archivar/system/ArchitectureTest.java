package org.archivar.system;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.archivar.core.model.Recording;
import org.archivar.system.rig.MainCode;
import org.archivar.system.rig.MainCode.Source;
import org.junit.jupiter.api.Test;

/** Rules for the main code of every module in the checkout. */
class ArchitectureTest {
  private static final Pattern IMPORTED_PACKAGE =
      Pattern.compile("(?m)^import (?:static )?((?:[a-z]\\w*\\.)*[a-z]\\w*)\\.[A-Z*]");

  /** Every package is a slice of its own, also one that lies inside another. */
  @Test
  void packagesFormNoCycle() {
    slices().matching("(**)").should().beFreeOfCycles().check(MainCode.classes());
  }

  /** ArchUnit sees neither inlined constants nor casts and catch clauses. The imports show them. */
  @Test
  void importsFormNoCycle() {
    Map<String, Set<String>> imports = new TreeMap<>();
    for (Source source : MainCode.sources()) {
      IMPORTED_PACKAGE
          .matcher(source.text())
          .results()
          .map(found -> found.group(1))
          .filter(imported -> !imported.equals(source.packageName()))
          .forEach(imports.computeIfAbsent(source.packageName(), name -> new TreeSet<>())::add);
    }
    // A package is on no cycle if it imports none of the remaining ones, or none of them imports
    // it.
    for (boolean shrunk = true; shrunk; ) {
      imports.values().forEach(imported -> imported.retainAll(imports.keySet()));
      Set<String> used = imports.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
      shrunk =
          imports
              .entrySet()
              .removeIf(entry -> entry.getValue().isEmpty() || !used.contains(entry.getKey()));
    }
    assertThat(imports).as("packages on or between cycles, with what they import").isEmpty();
  }

  @Test
  void everyPackageSaysWhatBelongsThereAndIsNullMarked() {
    List<Source> sources = MainCode.sources();
    Set<String> described =
        sources.stream()
            .filter(Source::isPackageInfo)
            .filter(info -> info.text().contains("/**") && info.text().contains("@NullMarked"))
            .map(Source::packageName)
            .collect(Collectors.toSet());
    assertThat(
            sources.stream()
                .map(Source::packageName)
                .distinct()
                .filter(name -> !described.contains(name)))
        .as("packages without such a package-info.java")
        .isEmpty();
  }

  @Test
  void noTwoClassesShareASimpleName() {
    Map<String, List<String>> packagesByName =
        MainCode.sources().stream()
            .filter(source -> !source.isPackageInfo())
            .collect(
                Collectors.groupingBy(
                    Source::simpleName,
                    TreeMap::new,
                    Collectors.mapping(Source::packageName, Collectors.toList())));
    packagesByName.values().removeIf(packages -> packages.size() == 1);
    assertThat(packagesByName).as("names that are used twice").isEmpty();
  }

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.archivar.core..")
        .layer("api")
        .definedBy("org.archivar.connector.api..")
        .layer("adapter")
        .definedBy(
            resideInAPackage("org.archivar.connector..")
                .and(resideOutsideOfPackage("org.archivar.connector.api..")))
        .layer("ejb")
        .definedBy("org.archivar.ejb..")
        .layer("batch")
        .definedBy("org.archivar.batch..")
        .layer("web")
        .definedBy("org.archivar.web..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("api")
        .mayNotAccessAnyLayer()
        .whereLayer("adapter")
        .mayOnlyAccessLayers("api")
        .whereLayer("ejb")
        .mayOnlyAccessLayers("core", "api")
        .whereLayer("batch")
        .mayOnlyAccessLayers("ejb", "core")
        .whereLayer("web")
        .mayOnlyAccessLayers("ejb", "core", "api")
        .check(MainCode.classes());
  }

  /** Core may save and restore its caller's interrupt flag, and do nothing else with a thread. */
  @Test
  void coreHasNoContainerClockOrThread() {
    noClasses()
        .that()
        .resideInAPackage("org.archivar.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta..", "fish.payara..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Executors.class, Clock.class)
        .orShould()
        .accessTargetWhere(
            target(owner(assignableTo(Thread.class)))
                .and(not(target(nameMatching("currentThread|interrupted|interrupt")))))
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(Instant.class, "now")
        .check(MainCode.classes());
  }

  @Test
  void inCoreOnlyTheSqlTierUsesJdbc() {
    noClasses()
        .that()
        .resideInAPackage("org.archivar.core..")
        .and()
        .resideOutsideOfPackage("org.archivar.core.sql")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql..", "javax.sql..")
        .check(MainCode.classes());
  }

  /** Other code asks a recording for its traits, so a new mode needs no change elsewhere. */
  @Test
  void recordingModesAreKnownOnlyToTheirPackageAndReadOnlyByTheConfiguration() {
    String modes = "org.archivar.core.recording.mode..";
    classes()
        .that()
        .implement(Recording.class)
        .should()
        .resideInAPackage(modes)
        .andShould()
        .notBePublic()
        .check(MainCode.classes());
    noClasses()
        .that()
        .resideOutsideOfPackages(modes, "org.archivar.core.config..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(modes)
        .check(MainCode.classes());
  }

  /** The demo plant and the benchmarks play the PLC, with Milo's server. */
  @Test
  void plcLibraryIsSeenOnlyByItsDriver() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.archivar.connector.opcua", "org.archivar.demo..", "org.archivar.benchmarks..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse.milo..", "io.netty..")
        .check(MainCode.classes());
    noClasses()
        .that()
        .resideOutsideOfPackage("org.archivar.connector.modbus")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.digitalpetri.modbus..")
        .check(MainCode.classes());
  }
}
