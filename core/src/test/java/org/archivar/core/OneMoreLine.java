package org.archivar.core;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

/**
 * Loads the whole project anew, with one more line in a file of {@code META-INF/services}. So a
 * test can register a class as a developer would, and no other test sees it.
 */
public final class OneMoreLine extends ClassLoader {
  /** What a test does with the project that has the line. It needs a public constructor. */
  public interface Scenario {
    void run(Path folder) throws IOException;
  }

  private final String services;
  private final URL line;

  private OneMoreLine(String services, URL line) {
    super(OneMoreLine.class.getClassLoader());
    this.services = services;
    this.line = line;
  }

  public static <T> void run(
      Class<T> service, Class<? extends T> added, Class<? extends Scenario> scenario, Path folder)
      throws Throwable {
    Path line = Files.writeString(folder.resolve("services"), added.getName());
    ClassLoader loader =
        new OneMoreLine("META-INF/services/" + service.getName(), line.toUri().toURL());
    Class<?> loaded = loader.loadClass(scenario.getName());
    try {
      loaded.getMethod("run", Path.class).invoke(loaded.getConstructor().newInstance(), folder);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("org.archivar.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> known = findLoadedClass(name);
    if (known != null) {
      return known;
    }
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    return Collections.enumeration(name.equals(services) ? List.of(line) : List.of());
  }
}
