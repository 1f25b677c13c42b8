package org.archivar.core.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Holds a generated file that is kept in the repository to what would be generated now. */
final class GeneratedFiles {
  private GeneratedFiles() {}

  /** With {@code ARCHIVAR_REGENERATE=1} in the environment, the file is written first. */
  static void assertUpToDate(Path file, String expected) throws IOException {
    if ("1".equals(System.getenv("ARCHIVAR_REGENERATE"))) {
      Files.writeString(file, expected);
    }
    assertThat(Files.readString(file).replace("\r", ""))
        .withFailMessage(
            "%s is out of date; run this test with ARCHIVAR_REGENERATE=1, and review the change",
            file)
        .isEqualTo(expected);
  }
}
