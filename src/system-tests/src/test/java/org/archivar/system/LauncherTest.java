package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Test;

class LauncherTest {
  private static void assertRefused(String cause, Object... arguments) {
    try (ChildProcess launcher = Server.archivar(arguments)) {
      assertThat(launcher.exitCode()).isEqualTo(1);
      assertThat(launcher.output().lines())
          .singleElement()
          .asString()
          .startsWith("archivar: ")
          .contains(cause);
    }
  }

  @Test
  void takenPortLockedFolderAndBadConfigurationEachEndWithOneLine() throws IOException {
    Server running = Server.shared();
    Path unused = TestEnvironment.scratch("launcher").resolve("data");
    Path config =
        Files.writeString(
            unused.resolveSibling("plant.yaml"), "variables: [{name: a, type: FLOAT}]");
    assertRefused(
        "cannot listen on port " + running.port, "serve", "--data", unused, "--port", running.port);
    assertRefused(
        "is in use by another Archivar",
        "serve",
        "--data",
        running.data,
        "--port",
        TestEnvironment.freePort());
    assertRefused(
        "variables[0].type: 'FLOAT' is not one of",
        "serve",
        "--data",
        unused,
        "--port",
        TestEnvironment.freePort(),
        "--config",
        config);
    assertRefused("does not exist", "serve", "--data", unused, "--config", unused);
    assertThat(unused).doesNotExist();
  }

  @Test
  void halfCopiedDriverIsRefusedByName() throws IOException {
    Path data = TestEnvironment.scratch("drivers");
    Files.writeString(Files.createDirectory(data.resolve("drivers")).resolve("half.jar"), "PK");
    assertRefused(
        "half.jar is not a complete jar",
        "serve",
        "--data",
        data,
        "--port",
        TestEnvironment.freePort());
  }
}
