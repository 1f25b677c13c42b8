package org.archivar.core.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Position;
import org.archivar.core.sample.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectionTest {
  private static final String AT = "variable: T, time: '2025-06-02T09:00:00Z'";

  private final TestPlant plant = TestPlant.withArchive("recording: {mode: manual}");

  @BeforeEach
  void record() {
    plant.push(
        "A1",
        "T",
        "2025-06-02T09:00:00Z",
        "0",
        "T",
        "2025-06-02T09:00:00Z",
        "1",
        "T",
        "2025-06-02T09:00:00Z",
        "0");
  }

  @Test
  void changedSampleKeepsItsPlaceAndTheOriginalIsNeverLost() {
    List<String> recorded = plant.samples("A1");
    assertThat(plant.correct("A1", "{action: change, " + AT + ", was: 0, value: 7}"))
        .contains("\"0.0\"", "\"7.0\"", "MAN_VAL");
    plant.pass("PT1M");
    plant.pass("PT1M");
    plant.correct(
        "A1",
        "{action: change, " + AT + ", was: 7, value: 8}, {action: delete, " + AT + ", was: 0}");
    plant.restart(false, "PT1S");
    assertThat(plant.samples("A1")).containsExactly("09:00:00 T 8.0 MAN_VAL", "09:00:00 T 1.0");
    assertThat(plant.samples("A1", TestPlant.query("original"))).isEqualTo(recorded);
    assertThat(plant.push("A1", "T", "2025-06-02T09:00:00Z", "0").duplicates())
        .as("a retry brings nothing back")
        .isOne();
  }

  @Test
  void samplesAreMovedAndInsertedAcrossCycles() {
    plant.correct(
        "A1",
        "{action: change, "
            + AT
            + ", was: 0, index: 1, newTime: '2025-06-02T03:00:00Z'}, {action: insert, variable: T,"
            + " time: '2025-06-02T05:00:00Z', value: 2.5, count: 2, spacing: PT2H}");
    assertThat(plant.samples("A1"))
        .containsExactly(
            "03:00:00 T 0.0 MAN_VAL",
            "05:00:00 T 2.5 MAN_VAL",
            "07:00:00 T 2.5 MAN_VAL",
            "09:00:00 T 0.0",
            "09:00:00 T 1.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "action: change, was: 5, value: 6 | someone else may have changed it",
        "action: delete | was is missing",
        "action: insert, value: 1 | already has a sample",
        "action: delete, was: 1 | already changed",
        "action: change, was: 0, value: warm | is not of type REAL",
        "action: change, was: 0, newTime: '2026-01-01' | maxFuture",
        "action: delete, was: 0, value: 1 | is not a key of delete",
        "action: insert, value: 1, count: 2 | spacing is missing"
      })
  void oneChangeThatCannotBeMadeRefusesThemAll(String change, String reason) {
    List<String> before = plant.samples("A1");
    assertThatThrownBy(
            () ->
                plant.correct(
                    "A1", "{action: delete, " + AT + ", was: 1}, {" + AT + ", " + change + "}"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(reason);
    assertThat(plant.samples("A1")).isEqualTo(before);
  }

  @Test
  void annotationChangesNoSampleAndGoesWithAPurgedVariable() throws IOException {
    plant.correct(
        "A1",
        "{action: annotate, " + AT + ", text: door open}, {action: delete, " + AT + ", was: 1}");
    List<String> notes = new ArrayList<>();
    plant
        .historian
        .histories()
        .history("A1")
        .annotations(Selection.ALL)
        .read(Position.START, 9, (series, samples, row) -> notes.add(samples.text(row)));
    assertThat(notes).singleElement().asString().contains("door open", "tester");
    assertThat(plant.samples("A1")).hasSize(2);
    plant.configure("archives: [{id: A1, variables: [U], recording: {mode: manual}}]");
    plant.historian.folders().purge("A1", "T", () -> {});
    assertThat(plant.cycleInfos("A1")).allMatch(cycle -> cycle.samples() == 0);
  }

  @Test
  void correctedSamplesThatAreSentAgainAreDuplicates() {
    plant.correct(
        "A1",
        "{action: change, "
            + AT
            + ", was: 1, value: 7}, {action: insert, variable: T, time: '2025-06-02T09:30:00Z',"
            + " value: 8}");
    List<String> corrected = plant.samples("A1");
    for (int run = 0; run < 2; run++) {
      for (String[] sample : new String[][] {{"09:30", "8"}, {"09:00", "7"}}) {
        Push push = plant.historian.input().push("A1");
        push.add("T", "2025-06-02T" + sample[0] + "Z", sample[1], Status.SPONT | Status.MAN_VAL);
        assertThat(push.commit().duplicates()).isOne();
      }
      plant.restart(false, "PT1S");
    }
    assertThat(plant.samples("A1")).isEqualTo(corrected);
  }
}
