package org.archivar.core.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Selection;
import org.archivar.core.model.Variable;
import org.archivar.core.query.Position;
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessageIngestTest {
  private static final String KEYS = "cycle: PT10M, recording: {mode: change}, start: manual";

  private final TestPlant plant = TestPlant.withArchive(KEYS);
  private final TestCentre centre = new TestCentre();

  private int relay() {
    centre.publish(plant, "North");
    return centre.consume();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void redeliveryAndPowerCutsAtTheCentreChangeNothing(long seed) {
    Random random = new Random(seed);
    plant.historian.archives().start("A1", "first", Map.of());
    for (int step = 0; step < 300; step++) {
      switch (random.nextInt(12)) {
        case 0 -> centre.node.restart(random.nextBoolean(), "PT1S");
        case 1 -> centre.read = random.nextInt(centre.read + 1);
        case 2 -> {
          String time = Times.format(plant.now() - 1 - random.nextInt(9_000_000));
          plant.push("A1", "T", time, "1" + step);
          centre.publish(plant, "North");
          plant.correct(
              "A1",
              "{variable: T, time: '%s', was: 1%d, action: %s}"
                  .formatted(time, step, random.nextBoolean() ? "delete" : "change, value: -1"));
        }
        case 3 -> {
          plant.historian.archives().stop("A1");
          plant.historian.archives().start("A1", "L" + step, Map.of("step", "" + step));
        }
        case 4 -> {
          String time = "PT" + random.nextInt(900) + "S";
          plant.pass(time);
          centre.node.pass(time);
        }
        case 5, 6, 7 -> plant.plc("T", random.nextInt(3));
        case 8, 9 -> centre.publish(plant, "North");
        default -> centre.consume("C1", random.nextInt(centre.read, centre.topic.size() + 1));
      }
    }
    relay();
    centre.node.restart(false, "PT1S");
    centre.read = 0;
    assertThat(centre.consume()).isZero();
    assertThat(centre.setAside).isEmpty();
    assertThat(centre.samples()).isNotEmpty().isEqualTo(plant.samples("A1"));
    assertThat(centre.node.lots("")).isEqualTo(plant.lots(""));
    assertThat(centre.node.samples("C1", TestPlant.query("original")))
        .hasSameSizeAs(plant.samples("A1", TestPlant.query("original")));
  }

  @Test
  void onlyThePlantEndsOrChangesItsLot() {
    plant.historian.archives().start("A1", "L1", Map.of());
    relay();
    centre.node.pass("PT1M");
    centre.node.historian.archives().stop("C1");
    centre.node.configure("archives: [" + TestCentre.C1 + ", start: manual}]");
    centre.node.restart(false, "PT1M");
    assertThatThrownBy(() -> centre.node.historian.archives().start("C1", "mine", Map.of()))
        .hasMessageContaining("in the plant");
    centre.node.historian.archives().start("C1", null, Map.of());
    assertThatThrownBy(
            () -> centre.node.historian.archives().setLotAttributes("C1", Map.of("a", "b")))
        .hasMessageContaining("in the plant");
    assertThatThrownBy(() -> centre.node.historian.archives().sample("C1"))
        .hasMessageContaining("no current value");
    centre.node.restart(true, "PT1M");
    assertThat(centre.node.lots(""))
        .isEqualTo(plant.lots(""))
        .singleElement()
        .matches(Lot::isRunning);
    assertThat(centre.samples()).isEqualTo(plant.samples("A1"));
  }

  @Test
  void variablesOfTheSameNameInTwoPlantsStayApart() {
    TestPlant south = TestPlant.withArchive(KEYS);
    south.configure("variables: [{name: T, type: STRING}]");
    south.push("A1", "T", "2025-06-02T09:00:00Z", "warm");
    plant.push("A1", "T", "2025-06-02T09:00:00Z", "1");
    centre.publish(south, "South");
    relay();
    centre.node.configure(
        "archives: [" + TestCentre.C1.replace("C1", "C2").replace("North", "South") + "}]");
    centre.read = 0;
    centre.consume("C2", centre.topic.size());

    assertThat(centre.node.samples("C1")).containsExactly("09:00:00 North/T 1.0");
    assertThat(centre.node.samples("C2")).containsExactly("09:00:00 South/T warm");
    assertThat(centre.configuration().variable("North/T").type()).isEqualTo(DataType.REAL);
    assertThat(centre.configuration().variable("South/T").type()).isEqualTo(DataType.STRING);
  }

  @Test
  void arrivingVariableJoinsTheArchiveAndItsFiguresAndFollowsThePlant() {
    centre.node.configure(
        "archives: [{id: H1, recording: {mode: aggregate, source: C1, functions: [max]}}]");
    plant.push("A1", "T", "2025-06-02T08:10:00Z", "1", "T", "2025-06-02T08:20:00Z", "5");
    relay();
    centre.node.configure(
        "variables: [{name: North/T, type: REAL, counterMax: 9}]\narchives: ["
            + TestCentre.C1
            + "}]");
    centre.node.pass("PT1M");
    assertThat(centre.node.samples("H1"))
        .singleElement()
        .asString()
        .startsWith("08:00:00 North/T (max) 5.0");

    plant.configure("variables: [{name: T, type: DINT, unit: K}]");
    plant.push("A1", "T", "2025-06-02T09:00:00Z", "7");
    plant.correct("A1", "{action: delete, variable: T, time: '2025-06-02T08:10:00Z', was: 1}");
    relay();
    assertThat(centre.configuration().archive("C1").variables())
        .extracting(Variable::name, Variable::type, Variable::unit, Variable::counterMax)
        .containsExactly(tuple("North/T", DataType.DINT, "K", 9.0));
    assertThat(centre.samples()).isEqualTo(plant.samples("A1"));
  }

  @Test
  void unitFollowsThePlantAlsoBackToAnEarlierOne() {
    VariableDeclarer declarer = new VariableDeclarer("C1");
    Samples one = new Samples(1);
    one.add(new Sample(0, Value.of(1), 0));
    for (String unit : List.of("°C", "K", "°C")) {
      declarer.see(
          SeriesRecords.of(new Series("North/T", DataType.DINT, unit), one),
          centre.configuration());
      declarer.declare(centre);
      assertThat(centre.configuration().variable("North/T").unit()).isEqualTo(unit);
    }
  }

  @Test
  void nameTooLongForTheConfigurationIsStoredAllTheSame() {
    String name = "x".repeat(128);
    plant.configure(
        "variables: [{name: %1$s, type: INT}]\narchives: [{id: A1, variables: [T, %1$s], %2$s}]"
            .formatted(name, KEYS));
    plant.push("A1", name, "2025-06-02T09:00:00Z", "1", "T", "2025-06-02T09:00:01Z", "2");
    relay();
    centre.node.pass("PT3H");
    centre.node.restart(false, "PT1S");
    assertThat(centre.samples()).isEqualTo(plant.samples("A1"));
    assertThat(centre.node.samples("C1", "North/" + name)).hasSize(1);
    assertThat(centre.configuration().archive("C1").names()).containsExactly("North/T");
    assertThat(centre.node.events)
        .filteredOn(event -> event.startsWith("kafka-undeclared"))
        .hasSize(1);
  }

  @Test
  void annotationsAndFiguresArriveAsWhatTheyAre() {
    TestPlant hourly = TestPlant.withArchive(KEYS);
    hourly.configure(
        "archives: [{id: H1, recording: {mode: aggregate, source: A1, functions: [avg]}}]");
    hourly.push("A1", "T", "2025-06-02T09:00:00Z", "2");
    hourly.pass("PT1M");
    centre.publish(hourly, "North", "H1");
    hourly.push("A1", "T", "2025-06-02T09:01:00Z", "4");
    hourly.pass("PT1M");
    centre.publish(hourly, "North", "H1");
    plant.correct(
        "A1", "{action: annotate, variable: T, time: '2025-06-02T09:00:00Z', text: cleaned}");
    relay();

    assertThat(centre.samples()).isNotEmpty().isEqualTo(hourly.samples("H1"));
    List<String> notes = new ArrayList<>();
    TestPlant.io(
        () ->
            centre
                .node
                .historian
                .histories()
                .history("C1")
                .annotations(Selection.ALL)
                .read(Position.START, 9, (series, samples, row) -> notes.add(samples.text(row))));
    assertThat(notes).singleElement().asString().contains("cleaned");
  }

  @Test
  void sampleInTimeThatHasExpiredAtTheCentreIsSetAside() {
    centre.node.configure("archives: [" + TestCentre.C1 + ", retention: PT2H}]");
    plant.push("A1", "T", "2025-06-02T09:00:00Z", "1");
    relay();
    centre.node.pass("PT5H");
    centre.node.pass("PT1M");
    plant.pass("PT5H");
    plant.push("A1", "T", "2025-06-02T09:30:00Z", "2", "T", "2025-06-02T14:30:00Z", "3");
    relay();
    assertThat(centre.samples()).containsExactly("14:30:00 T 3.0");
    assertThat(centre.setAside).singleElement().asString().contains("has expired here");
  }

  @Test
  void failingDiskIsWaitedForAndRejectsNothing() {
    plant.push("A1", "T", "2025-06-02T09:00:00Z", "1");
    relay();
    plant.push("A1", "T", "2025-06-02T09:00:01Z", "2");
    centre.node.disk.fail(0, Integer.MAX_VALUE);
    assertThatThrownBy(this::relay).hasMessageContaining("cannot write to its disk");
    centre.node.disk.fail(0, 0);
    centre.node.pass("PT1M");
    relay();
    assertThat(centre.setAside).isEmpty();
    assertThat(centre.samples()).isEqualTo(plant.samples("A1"));
  }
}
