package org.archivar.launcher;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty folder, a stub server, and a shell that is logged in at that server. */
abstract class ClientTestBase {
  final StubServer server = StubServer.http();
  @TempDir Path folder;
  Shell shell;

  @BeforeEach
  void openShell() {
    shell = new Shell(folder);
    shell.environment.put("ARCHIVAR_URL", server.url());
    shell.environment.put("ARCHIVAR_TOKEN", "any");
  }

  @AfterEach
  void stopServer() {
    server.close();
  }
}
