package org.archivar.core.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.archivar.core.app.Services;
import org.archivar.core.base.Refusal;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a server of its own. */
public abstract class ServerTestBase {
  /** The internal variables T and U, and the archive A1, which records T when it is asked to. */
  protected static final String PLANT =
      """
      zone: UTC
      variables: [{name: T, type: REAL}, {name: U, type: INT}]
      archives: [{id: A1, variables: [T], start: manual, recording: {mode: manual}}]
      """;

  @TempDir protected Path folder;
  protected TestServer server;

  @BeforeEach
  void startServer() throws IOException {
    server = new TestServer(folder.resolve("data")).configure(PLANT);
  }

  @AfterEach
  void stopServer() {
    server.tables.away = false;
    server.close();
  }

  protected Services services() {
    return server.services;
  }

  protected static void assertRefused(Refusal.Reason reason, String words, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.reason()).isEqualTo(reason))
        .hasMessageContaining(words);
  }
}
