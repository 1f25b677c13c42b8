package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The tests run in two parts: {@code ./archivar test --long} runs those with {@code @Tag("long")},
 * and {@code ./archivar test} all others.
 */
public final class TestParts {
  private TestParts() {}

  /**
   * Fails in the short part, which does not install such programs. Otherwise a test that lacks the
   * tag would pass on a developer's machine, and fail on a fresh one.
   */
  public static void requireLong(String program) {
    assertThat(System.getProperty("archivar.test.part"))
        .withFailMessage("A test that starts %s needs @Tag(\"long\").", program)
        .isNotEqualTo("short");
  }
}
