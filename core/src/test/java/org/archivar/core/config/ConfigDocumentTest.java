package org.archivar.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigDocumentTest {
  private static final String PLANT =
      """
      zone: Europe/Berlin
      connections: [{name: line1, driver: opcua, url: "opc.tcp://127.0.0.1:4840", writable: true, retries: 2}]
      variables:
        - {name: Oven.Temp, type: REAL, unit: °C, connection: line1, address: Application.GVL.ovenTemp}
        - {name: NO, type: STRING}
      archives:
        - {id: 01, variables: [Oven.Temp, {name: NO}], recording: {mode: cyclic, interval: PT1S}}
      """;

  private final ConfigDocument plant = merge(ConfigDocument.initial(ZoneOffset.UTC), PLANT);

  private static ConfigDocument merge(ConfigDocument into, String text) {
    return into.merge(DocumentSyntax.read(text.getBytes(UTF_8)), DriverRules.NONE);
  }

  @Test
  void exportingAndImportingChangesNothing() {
    assertThat(merge(plant, plant.tree().toPrettyString()).changesSince(plant)).isEmpty();
    assertThat(plant.tree().at("/connections/0/writable").isBoolean()).isTrue();
    assertThat(plant.configuration().archive("01").variables())
        .extracting(Variable::name)
        .containsExactly("Oven.Temp", "NO");
  }

  @Test
  void entriesAreMergedByNameOrId() {
    assertThat(
            merge(plant, "variables: [{name: NO, type: INT}, {name: New, type: BOOL}]")
                .changesSince(plant))
        .extracting(change -> change.action() + " " + change.name())
        .containsExactly("changed NO", "added New");
  }

  @Test
  void allFaultsAreReportedAtOnceEachWithItsPath() {
    assertThatThrownBy(
            () ->
                merge(
                    plant,
                    """
                    colour: red
                    variables: [{name: A, type: FLOAT}, {name: B, type: INT, connection: nowhere, address: x}, {name: A, type: INT}, 7]
                    archives: [{id: abc, variables: [C], recording: {mode: cyclic, interval: PT1H, speed: 1}, cycle: PT1M}]
                    """))
        .isInstanceOfSatisfying(
            InvalidConfiguration.class,
            invalid ->
                assertThat(invalid.faults())
                    .extracting(InvalidConfiguration.Fault::path)
                    .containsExactlyInAnyOrder(
                        "colour",
                        "variables[0].type",
                        "variables[1].connection",
                        "variables[2].name",
                        "variables[3]",
                        "archives[0].id",
                        "archives[0].variables[0]",
                        "archives[0].recording.speed",
                        "archives[0].cycle"));
  }

  @ParameterizedTest
  @CsvSource({"PT0.01S, PT1M", "PT1S, PT1H", "PT1M, P7D", "P1M, P1Y"})
  void cyclicArchiveWithoutCycleGetsARoundOneOfThousandsOfTicks(String interval, String cycle) {
    Archive archive =
        merge(
                plant,
                "archives: [{id: A1, variables: [], recording: {mode: cyclic, interval: "
                    + interval
                    + "}}]")
            .configuration()
            .archive("A1");
    assertThat(((CycleCalendar.Regular) archive.cycles().calendar()).step()).hasToString(cycle);
  }

  @Test
  void entryInUseCannotBeRemoved() {
    assertThatThrownBy(() -> plant.without(Section.VARIABLES, "NO", DriverRules.NONE))
        .hasMessageContaining("still in use")
        .hasMessageContaining("archives['01']");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void documentIsReadAsEditorsSaveIt(String charset) {
    for (String mark : List.of("", "\uFEFF")) {
      assertThat(
              DocumentSyntax.read(
                  (mark + PLANT.replace("\n", "\r\n")).getBytes(Charset.forName(charset))))
          .isEqualTo(DocumentSyntax.read(PLANT.getBytes(UTF_8)));
    }
  }

  @Test
  void standardTagIsTaken() {
    assertThat(merge(plant, "project: !!str 01").configuration().project()).isEqualTo("01");
  }

  @Test
  void codePageIsNotGuessed() {
    assertThatThrownBy(() -> DocumentSyntax.read(PLANT.getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining("line 4")
        .hasMessageContaining("save the file as UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a: [1\\nb: 2 | line 2",
        "{\"a\": 1,} | JSON at line 1",
        "a: 1\\na: 2 | twice",
        "a: &x 1\\nb: *x | aliases",
        "a: !secret b | tags",
        "[] | expected keys",
        "a: 1\\n---\\nb: 2 | more after the end"
      })
  void malformedDocumentIsRefusedInOneLine(String text, String cause) {
    assertThatThrownBy(() -> merge(plant, text.replace("\\n", "\n")))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("\n");
  }
}
