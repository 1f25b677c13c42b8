package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The runnable package, started as a user starts it. */
public final class Server extends ChildProcess {
  private static Server shared;
  private static Server second;

  public final Path data;
  public final int port;
  public final Client admin;

  private Server(String javaOptions, Path data, int port, Object... options) {
    super(
        Map.of("ARCHIVAR_ADMIN_PASSWORD", Client.PASSWORD, "ARCHIVAR_JAVA_OPTS", javaOptions),
        command(
            Stream.concat(Stream.of("serve", "--data", data, "--port", port), Stream.of(options))
                .toArray()));
    this.data = data;
    this.port = port;
    admin = Client.admin(port);
    assertThat(awaitOutput("running: (\\S+)\n")).isEqualTo(admin.url());
  }

  public static Server start(Object... options) {
    TestParts.requireLong("a server of its own");
    return new Server(
        QUICK_START, TestEnvironment.scratch("Öl & Gas"), TestEnvironment.freePort(), options);
  }

  public static Server startOn(Path data) {
    return new Server(QUICK_START, data, TestEnvironment.freePort());
  }

  public static Server startOn(Path data, int port, Object... options) {
    return new Server(QUICK_START, data, port, options);
  }

  public Server startAgain() {
    return new Server(QUICK_START, data, port);
  }

  /**
   * One server for all of a fork's tests that do not end it. Each uses archives and variables of
   * its own.
   */
  public static synchronized Server shared() {
    if (shared == null) {
      shared =
          new Server(
              SHORT_LIVED_JVM,
              TestEnvironment.withDriver(TestEnvironment.scratch("Öl & Gas")),
              TestEnvironment.freePort());
    }
    return shared;
  }

  /** A second server, which tests share in the same way as {@link #shared}. */
  public static synchronized Server second() {
    if (second == null) {
      second = start();
    }
    return second;
  }

  /** Runs the archivar command. */
  public static ChildProcess archivar(Object... arguments) {
    return new ChildProcess(Map.of("ARCHIVAR_JAVA_OPTS", QUICK_START), command(arguments));
  }

  private static Object[] command(Object... arguments) {
    return Stream.concat(
            Stream.of(TestEnvironment.PACKAGE.resolve("bin/archivar")), Stream.of(arguments))
        .toArray();
  }
}
