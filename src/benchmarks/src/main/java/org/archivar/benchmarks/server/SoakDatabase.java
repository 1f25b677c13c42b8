package org.archivar.benchmarks.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.store.disk.LocalDisk;

/** PostgreSQL on loopback, from the folder that the tests use. It refuses to run as root. */
final class SoakDatabase implements AutoCloseable {
  private static final boolean ROOT = System.getProperty("user.name").equals("root");

  private final int port = ServerUnderLoad.freePort();
  private final Path folder =
      Path.of(System.getProperty("java.io.tmpdir"), "archivar-soak-" + port);
  private final Path programs;

  SoakDatabase() throws IOException {
    try (Stream<Path> versions =
        Files.list(
            Path.of(
                System.getenv().getOrDefault("ARCHIVAR_TEST_POSTGRES", "/usr/lib/postgresql")))) {
      programs = versions.max(Comparator.naturalOrder()).orElseThrow().resolve("bin");
    }
    control("initdb", "-o", "-U soak -A trust -E UTF8");
    start();
  }

  String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
  }

  void start() throws IOException {
    control("start", "-l", folder.resolve("log").toString(), "-o", "-h 127.0.0.1 -k '' -p " + port);
  }

  /** Stops the database at once, as a crash does. */
  void kill() throws IOException {
    control("stop", "-m", "immediate");
  }

  private void control(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(ROOT ? List.of("runuser", "-u", "postgres", "--") : List.of());
    command.addAll(List.of(programs.resolve("pg_ctl").toString(), "-s", "-D", folder.toString()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command)
            .directory(folder.resolveSibling("").toFile())
            .inheritIO()
            .start();
    Measure.check(process.onExit().join().exitValue() == 0, "pg_ctl " + arguments[0] + " failed");
  }

  @Override
  public void close() throws IOException {
    kill();
    LocalDisk.deleteTree(folder);
  }
}
