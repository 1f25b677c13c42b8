package org.archivar.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.time.Clock;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses APPLICATION =
      new ClassFileImporter()
          .importPaths(
              Stream.of("core", "connector/api", "connector/adapter", "ejb", "batch", "web")
                  .map(module -> TestEnvironment.CHECKOUT.resolve(module).resolve("target/classes"))
                  .toList());

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.archivar.core..")
        .layer("api")
        .definedBy("org.archivar.connector.api..")
        .layer("adapter")
        .definedBy("org.archivar.connector.(jca|link|driver|rda|opcua|modbus|s7|nvl)..")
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
        .check(APPLICATION);
  }

  @Test
  void coreHasNoContainerClockOrThread() {
    noClasses()
        .that()
        .resideInAPackage("org.archivar.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta..", "fish.payara..", "java.sql..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, Executors.class, Clock.class)
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(Instant.class, "now")
        .check(APPLICATION);
  }

  @Test
  void plcLibraryIsSeenOnlyByItsDriver() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.archivar.connector.opcua")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse.milo..", "io.netty..")
        .check(APPLICATION);
    noClasses()
        .that()
        .resideOutsideOfPackage("org.archivar.connector.modbus")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.digitalpetri.modbus..")
        .check(APPLICATION);
  }
}
