package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.store.disk.LocalDisk;

/**
 * A PostgreSQL server of the test's own, on loopback. PostgreSQL refuses to run as root, so root
 * starts it as the user postgres.
 */
public final class Postgres implements AutoCloseable {
  public static final String USER = "historian";
  public static final String PASSWORD = "pg secret";
  private static final boolean ROOT = System.getProperty("user.name").equals("root");

  private final int port = TestEnvironment.freePort();
  private final Path programs;
  private final Path folder;
  private ChildProcess server;

  public Postgres() {
    TestParts.requireLong("PostgreSQL");
    try (Stream<Path> versions =
        Files.list(
            Path.of(
                System.getenv().getOrDefault("ARCHIVAR_TEST_POSTGRES", "/usr/lib/postgresql")))) {
      programs =
          versions
              .map(version -> version.resolve("bin"))
              .filter(bin -> Files.exists(bin.resolve("initdb")))
              .max(Comparator.naturalOrder())
              .orElseThrow();
      // The folder is outside the checkout, which that user may be unable to enter.
      folder = Files.createTempDirectory("archivar-postgres");
      Files.writeString(folder.resolve("password"), PASSWORD);
      if (ROOT) {
        Files.setOwner(
            folder,
            folder
                .getFileSystem()
                .getUserPrincipalLookupService()
                .lookupPrincipalByName("postgres"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    finish(
        launch(
            "initdb",
            "-D",
            folder.resolve("data"),
            "-U",
            USER,
            "--pwfile",
            folder.resolve("password"),
            "-A",
            "scram-sha-256",
            "-E",
            "UTF8",
            "--no-locale",
            "--no-sync"));
    start();
  }

  private ChildProcess launch(String program, Object... arguments) {
    Stream<Object> as =
        ROOT
            ? Stream.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups")
            : Stream.empty();
    return new ChildProcess(
        Map.of("PGPASSWORD", PASSWORD, "PGCLIENTENCODING", "UTF8"),
        Stream.of(
                Stream.<Object>of("env", "-C", folder),
                as,
                Stream.<Object>of(programs.resolve(program)),
                Stream.of(arguments))
            .flatMap(part -> part)
            .toArray());
  }

  private static String finish(ChildProcess program) {
    assertThat(program.exitCode()).withFailMessage(program::output).isZero();
    return program.output().strip();
  }

  public void start() {
    server =
        launch("postgres", "-D", folder.resolve("data"), "-p", port, "-h", "127.0.0.1", "-k", "");
    server.awaitOutput("(ready to accept connections)");
  }

  /** Stops the server as a crash does: open transactions are lost. */
  public void stop() {
    if (server.handle().isAlive()) {
      finish(launch("pg_ctl", "stop", "-D", folder.resolve("data"), "-m", "immediate"));
      server.exitCode();
    }
  }

  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
  }

  /** The configuration keys that name this database, without braces. */
  public String login() {
    return "url: '%s', user: %s, password: %s".formatted(url(), USER, PASSWORD);
  }

  public String offload(String moreKeys) {
    return "{to: sql, " + login() + ", " + moreKeys + "}";
  }

  /** Returns the rows, with bars between their columns. */
  public String psql(String sql) {
    return finish(
        launch(
            "psql",
            "-X",
            "-qAt",
            "-h",
            "127.0.0.1",
            "-p",
            port,
            "-U",
            USER,
            "-d",
            "postgres",
            "-c",
            sql));
  }

  @Override
  public void close() {
    stop();
    try {
      LocalDisk.deleteTree(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
