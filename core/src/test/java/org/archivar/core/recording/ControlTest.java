package org.archivar.core.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.core.TestPlant;
import org.archivar.core.config.Section;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Status;
import org.archivar.core.store.file.FileCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControlTest {
  private static TestPlant plant(String keys) {
    return new TestPlant(
        "2025-06-02T10:00:00Z",
        "variables: [{name: T, type: INT}, {name: F, type: BOOL}, {name: Lot, type: STRING}]\n"
            + "archives: [{id: A1, variables: [T], "
            + keys
            + "}]");
  }

  private static void second(TestPlant plant, Object... namesAndValues) {
    plant.pass("PT1S");
    plant.plc(namesAndValues);
  }

  @Test
  void runVariableStartsAndStopsWithTheValuesOfItsOwnMomentAndABadOneChangesNothing() {
    TestPlant plant = plant("start: manual, runVariable: F, recording: {mode: change}");
    second(plant, "T", 1, "F", 0);
    second(plant, "T", 2, "F", 1);
    plant.deliver(0, Status.INVALID, "F", null);
    second(plant, "T", 3, "F", 1);
    second(plant, "T", 4, "F", 0);
    plant.pass("PT1S");
    assertThat(plant.samples("A1"))
        .containsExactly("10:00:02 T 2", "10:00:03 T 3", "10:00:04 T - OFF");
    assertThat(plant.world.log).containsExactly("variable:F started A1", "variable:F stopped A1");
  }

  private static final String BY_VARIABLE =
      "start: manual, runVariable: F, recording: {mode: manual}";

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void clientsStartOrStopOutlastsARestartUntilTheRunVariableChanges(boolean cleanly) {
    TestPlant plant = plant(BY_VARIABLE);
    second(plant, "F", 0);
    plant.historian.archives().start("A1", "L7", Map.of());
    plant.historian.archives().confirm("A1");
    plant.restart(cleanly, "PT1S");
    second(plant, "F", 0);
    assertThat(plant.lotLines()).containsExactly("L7 10:00:01 open");
    second(plant, "F", 1);
    plant.historian.archives().stop("A1");
    plant.historian.archives().confirm("A1");
    plant.restart(cleanly, "PT1S");
    second(plant, "F", 1);
    assertThat(plant.historian.archives().state("A1").isRunning()).isFalse();
    second(plant, "F", 0);
    second(plant, "F", 1);
    assertThat(plant.historian.archives().state("A1").isRunning()).isTrue();
  }

  @Test
  void runVariableThatHasChangedDuringADowntimeCounts() {
    TestPlant plant = plant(BY_VARIABLE);
    second(plant, "F", 0);
    plant.historian.archives().start("A1", "L7", Map.of());
    for (int level : new int[] {1, 0, 1}) {
      plant.historian.archives().confirm("A1");
      plant.restart(false, "PT1S");
      second(plant, "F", level);
      assertThat(plant.historian.archives().state("A1").isRunning()).isEqualTo(level == 1);
    }
    plant.historian.archives().confirm("A1");
    plant.disk = plant.disk.afterPowerCut(null);
    plant.open(Map.of());
    second(plant, "F", 1);
    assertThat(plant.historian.archives().state("A1").isRunning())
        .as("a start that the catalogue has missed")
        .isTrue();
  }

  @Test
  void editOfTheControlsEndsNoLot() {
    TestPlant plant = plant("start: manual, recording: {mode: manual}");
    second(plant, "F", 0);
    plant.historian.archives().start("A1", "L7", Map.of());
    for (String keys : List.of(BY_VARIABLE, BY_VARIABLE + ", lotVariable: Lot")) {
      plant.configure("archives: [{id: A1, variables: [T], " + keys + "}]");
      second(plant, "F", 0);
      assertThat(plant.lotLines()).containsExactly("L7 10:00:01 open");
    }
  }

  @Test
  void actionIsToldItsLotAndOneThatAShutdownDropsRaisesAnEvent() {
    TestPlant plant =
        plant(
            "start: manual, recording: {mode: manual}, onStart: [{write: T, value: 1}], onEnd:"
                + " [{write: T, value: 0}]");
    plant.historian.archives().start("A1", "L7", Map.of());
    plant.pass("PT1S");
    assertThat(plant.world.messages.get(0).get("lotId").asText())
        .isEqualTo(plant.lots("").get(0).id());
    assertThat(plant.world.messages.get(0).get("lotStart").asText())
        .isEqualTo("2025-06-02T10:00:00.000Z");
    plant.historian.archives().stop("A1");
    plant.restart(true, "PT1S");
    assertThat(plant.events)
        .singleElement()
        .asString()
        .contains("action-failed", "going down", "action 1 at the end", "L7");
  }

  @Test
  void rolloverVariableClosesTheCycleAndIsReset() {
    TestPlant plant = plant("rolloverVariable: F, recording: {mode: change}");
    second(plant, "T", 1, "F", 0);
    second(plant, "F", 1);
    second(plant, "T", 2);
    assertThat(plant.cycles("A1")).containsExactly("10:00:00 10:00:02 1", "10:00:02 12:00:00 1");
    assertThat(plant.world.log).containsExactly("reset F");
  }

  @Test
  void clearVariableEmptiesTheOpenCycleOnceEvenIfItsResetFails() {
    TestPlant plant =
        plant("clearVariable: F, cycle: PT3S, recording: {mode: cyclic, interval: PT1S}");
    plant.plc("T", 1, "F", 0);
    plant.pass("PT4S");
    plant.world.writesFail = true;
    plant.plc("F", 1);
    plant.pass("PT1S");
    plant.world.writesFail = false;
    plant.pass("PT2S");
    plant.restart(false, "PT0S");
    assertThat(plant.samples("A1"))
        .map(line -> line.substring(6, 8))
        .containsExactly("00", "01", "02", "05", "06", "07", "07");
    assertThat(plant.world.log).containsExactly("variable:F archive-cleared A1", "reset F");
  }

  @ParameterizedTest
  @ValueSource(strings = {"disk", "memory"})
  void ringKeepsTheNewestSamplingsAndFreesTheRest(String place) {
    TestPlant plant =
        plant(
            "ring: {samples: 3, in: "
                + place
                + "}, maxSamples: 4, clearVariable: F, recording: {mode: change}");
    IntStream.rangeClosed(1, 50).forEach(value -> second(plant, "T", value, "F", 0));
    plant.pass("PT2S");
    assertThat(plant.samples("A1"))
        .containsExactly("10:00:48 T 48", "10:00:49 T 49", "10:00:50 T 50");
    assertThat(plant.cycles("A1")).hasSize(2);
    plant.restart(true, "PT0S");
    assertThat(plant.samples("A1")).hasSize(place.equals("disk") ? 4 : 0);
    assertThat(plant.disk.files("").isEmpty()).isEqualTo(place.equals("memory"));
    second(plant, "T", 51, "F", 0);
    second(plant, "T", 52);
    second(plant, "F", 1);
    plant.pass("PT1S");
    assertThat(plant.samples("A1")).containsExactly("10:00:55 T 52");
  }

  @Test
  void actionsRunInOrderAndAFailingOneIsLoggedAndHoldsNothingUp() {
    TestPlant plant =
        plant(
            "start: manual, recording: {mode: manual}, onStart: [{write: T, value: 1}, {webhook:"
                + " 'http://127.0.0.1/x', secret: 12345678}], onEnd: [{write: T, value: 0}]");
    plant.world.writesFail = true;
    plant.historian.archives().start("A1", "L7", Map.of());
    plant.pass("PT1S");
    plant.world.writesFail = false;
    plant.historian.archives().stop("A1");
    plant.pass("PT1S");
    assertThat(plant.world.log).containsExactly("start L7 Webhook", "end L7 Write");
    assertThat(plant.events)
        .containsExactly("action-failed: action 1 at the start failed: the PLC is away");
  }

  @Test
  void lotsNameFollowsTheVariableUntilTheStopUnlessTheStartGaveOne() {
    TestPlant plant = plant("start: manual, lotVariable: Lot, recording: {mode: manual}");
    for (String given : new String[] {null, "given"}) {
      second(plant, "Lot", "first");
      plant.historian.archives().start("A1", given, Map.of("order", "1"));
      second(plant, "Lot", "last");
      plant.historian.archives().setLotAttributes("A1", Map.of("product", "oil"));
      plant.historian.archives().stop("A1");
      second(plant, "Lot", "afterwards");
    }
    plant.historian.archives().fileClosed("A1");
    plant.restart(false, "PT0S");
    assertThat(plant.lotLines())
        .containsExactly("last 10:00:01 10:00:02.001", "given 10:00:04 10:00:05.001");
    assertThat(plant.lots(""))
        .allMatch(lot -> lot.attributes().equals(Map.of("order", "1", "product", "oil")));
  }

  @Test
  void lotOnChangePutsASampleAtTheBoundaryIntoTheNewLotAndSurvivesARestart() {
    TestPlant plant =
        plant("lotVariable: Lot, lotOnChange: true, cycle: PT2S, recording: {mode: change}");
    second(plant, "T", 1, "Lot", "A");
    second(plant, "T", 2, "Lot", "");
    second(plant, "T", 3, "Lot", "B");
    plant.pass("PT1S");
    plant.restart(false, "PT1S");
    second(plant, "T", 4, "Lot", "B");
    second(plant, "T", 5, "Lot", "A");
    assertThat(plant.lotLines())
        .containsExactly("A 10:00:00 10:00:03", "B 10:00:03 10:00:07", "A 10:00:07 open");
    assertThat(plant.samples("A1", Selection.of(List.of(), null, null, "B")))
        .containsExactly("10:00:03 T 3", "10:00:03.001 T - OFF", "10:00:06 T 4");
    assertThat(plant.samples("A1", Selection.of(List.of(), null, null, "A")))
        .containsExactly("10:00:01 T 1", "10:00:02 T 2", "10:00:07 T 5");
  }

  @Test
  void tickTakenBeforeTheNewLotWasHeardOfIsTheOldLots() {
    TestPlant plant =
        plant("lotVariable: Lot, lotOnChange: true, recording: {mode: cyclic, interval: PT1S}");
    plant.plc("T", 1, "Lot", "A");
    plant.pass("PT1.05S");
    plant.deliver(-100, Status.SPONT | Status.T_EXTERN, "T", 2, "Lot", "B");
    plant.pass("PT1S");
    assertThat(plant.samples("A1", Selection.of(List.of(), null, null, "B")))
        .containsExactly("10:00:02 T 2");
  }

  @Test
  void everyFileListsTheLotsThatItTouchesSoTheIndexNeedsNothingElse() throws IOException {
    TestPlant plant = plant("start: manual, cycle: PT1S, recording: {mode: change}");
    plant.plc("T", 0);
    plant.historian.archives().start("A1", "long", Map.of());
    IntStream.range(1, 12).forEach(value -> second(plant, "T", value));
    plant.historian.archives().stop("A1");
    plant.historian.archives().fileClosed("A1");
    plant.restart(true, "PT0S");
    plant.pass("PT1S");
    for (Path file : plant.disk.files(".arc")) {
      assertThat(FileCheck.of(plant.disk.open(file)).contents().description().lots())
          .extracting(Lot::name)
          .containsExactly("long");
    }
    assertThat(plant.disk.files(".idx")).hasSize(1);
    for (String lost : List.of(".jnl", ".idx")) {
      for (Path file : plant.disk.files(lost)) {
        plant.disk.delete(file);
      }
      plant.open(Map.of());
      assertThat(plant.lotLines()).containsExactly("long 10:00:00 10:00:11.002");
    }
  }

  @Test
  void purgeTakesOnlyWhatHasBeenRemovedAndLeavesNoTrace() throws IOException {
    TestPlant plant = plant("recording: {mode: manual}");
    plant.configure("archives: [{id: A1, variables: [T, Lot], recording: {mode: manual}}]");
    plant.push(
        "A1",
        "T",
        "2025-06-01T08:00Z",
        "1",
        "Lot",
        "2025-06-01T08:00Z",
        "private",
        "Lot",
        "2025-06-02T10:00Z",
        "private");
    List<String> audit = new ArrayList<>();
    assertThatThrownBy(
            () -> plant.historian.folders().purge("A1", "Lot", () -> audit.add("refused")))
        .hasMessageContaining("take it out first");
    plant.configure("archives: [{id: A1, variables: [T], recording: {mode: manual}}]");
    assertThat(plant.historian.folders().purge("A1", "Lot", () -> audit.add("Lot"))).isEmpty();
    plant.restart(false, "PT0S");
    assertThat(plant.samples("A1")).containsExactly("08:00:00 T 1");
    assertThat(plant.disk.files(""))
        .noneMatch(
            file ->
                new String(plant.disk.get(file), StandardCharsets.ISO_8859_1).contains("private"));
    assertThatThrownBy(
            () -> plant.historian.folders().purge("A1", null, () -> audit.add("refused")))
        .hasMessageContaining("remove it first");
    plant.remove(Section.ARCHIVES, "A1");
    plant.historian.folders().purge("A1", null, () -> audit.add("A1"));
    assertThat(plant.disk.files(".arc")).isEmpty();
    assertThat(audit).containsExactly("Lot", "A1");
  }
}
