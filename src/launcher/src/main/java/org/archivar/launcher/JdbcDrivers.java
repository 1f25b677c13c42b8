package org.archivar.launcher;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import org.archivar.core.base.Refusal;
import org.archivar.core.store.disk.LocalDisk;

/** The jars in the data folder's {@code drivers}, which join the server's class path. */
final class JdbcDrivers {
  private final Path data;
  private final Path folder;
  private final List<Path> jars;

  JdbcDrivers(Path data) throws IOException {
    this.data = data;
    folder = Files.createDirectories(data.resolve("drivers"));
    jars =
        new LocalDisk()
            .list(folder).stream()
                .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                .toList();
  }

  /**
   * The jars' paths are relative to the server's working folder, whose own path may contain the
   * class path separator.
   */
  List<String> classPath() {
    return jars.stream().map(jar -> data.relativize(jar).toString()).toList();
  }

  /**
   * Returns the drivers' class names. It refuses a jar that cannot be loaded, which in the server
   * would disable all other drivers too.
   */
  List<String> names() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      try {
        new JarFile(jar.toFile()).close();
      } catch (ZipException e) {
        throw Refusal.invalid(jar + " is not a complete jar; copy it again, or take it away");
      }
      urls.add(jar.toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      return ServiceLoader.load(java.sql.Driver.class, loader).stream()
          .map(driver -> driver.type().getName())
          .toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw Refusal.invalid(
          "a driver in "
              + folder
              + " cannot be loaded ("
              + e.getMessage()
              + "); take one for Java "
              + Runtime.version().feature()
              + ", with the jars it needs");
    }
  }
}
