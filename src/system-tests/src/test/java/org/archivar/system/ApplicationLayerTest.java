package org.archivar.system;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.archivar.core.app.Services;
import org.archivar.core.config.InvalidConfiguration;
import org.archivar.core.config.syntax.DocumentFormat;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.jobs.JobRuntime;
import org.archivar.ejb.server.Readiness;
import org.archivar.system.rig.MainCode;
import org.junit.jupiter.api.Test;

/** REST, SOAP, jobs and MBeans call the application layer, and nothing below it. */
class ApplicationLayerTest {
  private static final JavaClasses MAIN = MainCode.classes();

  private static final String[] FACES = {
    "org.archivar.web..", "org.archivar.batch..", "org.archivar.ejb.admin.."
  };

  /** Values with no state of the server behind them. */
  private static final String[] VALUES = {
    "org.archivar.core.base..", "org.archivar.core.sample..", "org.archivar.core.model.."
  };

  /** The types in the signatures of the services, and in the signatures of those types. */
  private static Set<JavaClass> handedOut() {
    Set<JavaClass> found = new HashSet<>();
    Deque<JavaClass> open = new ArrayDeque<>(List.of(MAIN.get(Services.class)));
    while (!open.isEmpty()) {
      JavaClass type = open.remove();
      if (type.getPackageName().startsWith("org.archivar.") && found.add(type)) {
        for (JavaMethod method : type.getMethods()) {
          if (method.getModifiers().contains(JavaModifier.PUBLIC)
              && !method.getModifiers().contains(JavaModifier.STATIC)) {
            open.addAll(method.getAllInvolvedRawTypes());
          }
        }
      }
    }
    return found;
  }

  @Test
  void facesUseOnlyWhatTheServicesHandOut() {
    Set<JavaClass> allowed = handedOut();
    // Faces show the faults of a document and parse the names of formats; batch is the job runtime.
    Stream.of(
            InvalidConfiguration.class,
            InvalidConfiguration.Fault.class,
            DocumentFormat.class,
            ExportFormat.class,
            JobRuntime.class)
        .map(MAIN::get)
        .forEach(allowed::add);
    noClasses()
        .that()
        .resideInAnyPackage(FACES)
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.archivar.core..")
                .and(DescribedPredicate.not(resideInAnyPackage(VALUES)))
                .and(
                    DescribedPredicate.describe(
                        "no service hands out", type -> !allowed.contains(type))))
        .check(MAIN);
  }

  @Test
  void servicesHandOutNoPartOfTheServer() {
    assertThat(handedOut())
        .noneMatch(resideInAnyPackage("..core.engine..", "..core.server..", "..core.cascade.."))
        .extracting(JavaClass::getSimpleName)
        .contains("ArchiveState", "Push")
        .doesNotContain(
            "ArchiveStore",
            "PlantSnapshot",
            "Recorder",
            "Retention",
            "ArchiveRouter",
            "Plant",
            "Catalogue",
            "Plcs",
            "JobQueue");
  }

  @Test
  void facesUseNoBeanThatReachesTheCatalogueOrThePlcs() {
    noClasses()
        .that()
        .resideInAnyPackage(FACES)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.archivar.ejb..", "org.archivar.connector..")
                .and(DescribedPredicate.not(resideInAnyPackage(FACES)))
                .and(DescribedPredicate.not(JavaClass.Predicates.belongToAnyOf(Readiness.class))))
        .check(MAIN);
  }

  @Test
  void nothingBelowTheApplicationLayerKnowsIt() {
    noClasses()
        .that()
        .resideInAPackage("org.archivar.core..")
        .and()
        .resideOutsideOfPackages("org.archivar.core.app..", "org.archivar.core.server..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.archivar.core.app..")
        .check(MAIN);
  }
}
