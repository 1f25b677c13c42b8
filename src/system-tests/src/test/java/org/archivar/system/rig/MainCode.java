package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The main code of all modules, as sources and as classes. The modules are found in the checkout,
 * so a new module cannot be forgotten.
 */
public final class MainCode {
  private static final String JAVA = "src/main/java";
  private static final Set<String> NOT_SEARCHED = Set.of("target", "node_modules");
  private static final List<Path> MODULES = modulesBelow(TestEnvironment.CHECKOUT);
  private static JavaClasses classes;

  /** A Java file, and the package that its folder stands for. */
  public record Source(Path file, String packageName) {
    public String simpleName() {
      return file.getFileName().toString().replace(".java", "");
    }

    public boolean isPackageInfo() {
      return simpleName().equals("package-info");
    }

    public String text() {
      try {
        return Files.readString(file);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private MainCode() {}

  /** Build output and hidden folders are not searched. */
  private static List<Path> modulesBelow(Path folder) {
    List<Path> modules = new ArrayList<>();
    if (Files.isDirectory(folder.resolve(JAVA))) {
      modules.add(folder);
    }
    try (Stream<Path> children = Files.list(folder)) {
      children
          .filter(child -> Files.isDirectory(child) && Files.isReadable(child))
          .filter(child -> !child.getFileName().toString().startsWith("."))
          .filter(child -> !NOT_SEARCHED.contains(child.getFileName().toString()))
          .sorted()
          .forEach(child -> modules.addAll(modulesBelow(child)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return modules;
  }

  /** The hand-written sources. Generated code is not among them. */
  public static List<Source> sources() {
    List<Source> sources = new ArrayList<>();
    for (Path module : MODULES) {
      Path root = module.resolve(JAVA);
      try (Stream<Path> files = Files.walk(root)) {
        files
            .filter(file -> file.toString().endsWith(".java"))
            .sorted()
            .map(
                file ->
                    new Source(
                        file,
                        root.relativize(file.getParent()).toString().replaceAll("[/\\\\]", ".")))
            .forEach(sources::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return sources;
  }

  /** Fails if a source has not been compiled, since the rules would then pass over it. */
  public static synchronized JavaClasses classes() {
    if (classes == null) {
      JavaClasses imported =
          new ClassFileImporter()
              .importPaths(
                  MODULES.stream().map(module -> module.resolve("target/classes")).toList());
      assertThat(
              sources().stream()
                  .filter(source -> !source.isPackageInfo())
                  .map(source -> source.packageName() + "." + source.simpleName())
                  .filter(name -> !imported.contain(name)))
          .as("classes that were not built; make their module a dependency of the system tests")
          .isEmpty();
      classes = imported;
    }
    return classes;
  }
}
