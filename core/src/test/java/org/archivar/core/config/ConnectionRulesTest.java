package org.archivar.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneOffset;
import java.util.List;
import org.archivar.core.TestPlant;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionRulesTest {
  private static ConfigDocument merge(ConfigDocument base, String yaml) {
    return base.merge(DocumentSyntax.read(yaml.getBytes(UTF_8)), DriverRules.NONE);
  }

  private static ConfigDocument of(String yaml) {
    return merge(ConfigDocument.initial(ZoneOffset.UTC), yaml);
  }

  @Test
  void passwordIsWriteOnlyAndNeverFollowsToAnotherRecipient() {
    ConfigDocument document =
        of("connections: [{name: c, driver: opcua, url: a, user: u, password: hidden}]");
    assertThat(document.published().toString()).doesNotContain("hidden");
    assertThat(document.merge(document.published(), DriverRules.NONE).changesSince(document))
        .isEmpty();
    for (String keys : List.of("url: b", "url: a, secondaryUrl: b", "url: a, security: none")) {
      assertThat(
              merge(document, "connections: [{name: c, driver: opcua, user: u, " + keys + "}]")
                  .tree()
                  .toString())
          .doesNotContain("hidden");
    }
  }

  @Test
  void selectorFollowsItsVariableToANewName() {
    ConfigDocument document =
        of(
            "connections: [{name: c, driver: d, url: a, secondaryUrl: b, selectorVariable: S}]\n"
                + "variables: [{name: S, type: BOOL}]");
    assertThat(
            merge(document, "variables: [{name: T, type: BOOL, formerNames: [S]}]")
                .configuration()
                .connection("c")
                .selectorVariable())
        .isEqualTo("T");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "feedbackAddress: x | not writable",
        "selectorVariable: S | secondaryUrl",
        "priorities: {urgent: PT1S} | unknown key",
        "pollInterval: PT1S, priorities: {normal: PT2S} | keep one"
      })
  void senselessKeysAreRefused(String keys, String reason) {
    assertThatThrownBy(() -> of("connections: [{name: c, driver: d, url: a, " + keys + "}]"))
        .hasMessageContaining(reason);
  }

  @Test
  void hysteresisOfAVariableHoldsWhereAChangeArchiveSetsNone() {
    TestPlant plant =
        new TestPlant(
            "2025-06-02T10:00:00Z",
            """
            variables: [{name: T, type: INT, hysteresis: {up: 5, down: 1}}]
            archives:
              - {id: A1, variables: [T], recording: {mode: change}}
              - {id: A2, variables: [{name: T, hysteresis: {absolute: 1}}], recording: {mode: change}}
            """);
    for (int value : new int[] {10, 12, 9}) {
      plant.plc("T", value);
      plant.pass("PT1S");
    }
    assertThat(plant.samples("A1")).containsExactly("10:00:00 T 10", "10:00:02 T 9");
    assertThat(plant.samples("A2")).hasSize(3);
  }
}
