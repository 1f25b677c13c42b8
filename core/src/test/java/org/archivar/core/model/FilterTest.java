package org.archivar.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.query.LotFilter;
import org.archivar.core.query.Position;
import org.archivar.core.query.StateChanges;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterTest {
  private static final String PLANT =
      """
      zone: Europe/Berlin
      variables: [{name: Oven.T, type: REAL}, {name: Oven.Mode, type: STRING}, {name: Big, type: ULINT}, {name: Order, type: STRING}]
      archives:
        - {id: A1, variables: [Oven.T, Oven.Mode, Big], groups: [Hall 1/Line 2], recording: {mode: manual}, cycle: PT1H}
        - {id: L1, start: manual, variables: [Oven.T], recording: {mode: manual}}
        - {id: L2, start: manual, variables: [Oven.T], recording: {mode: manual}}
      profiles: [{name: hot, variable: Oven.T, minValue: 2, last: PT1M}]
      """;

  private final TestPlant plant = new TestPlant("2025-06-02T10:00:00Z", PLANT);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2025-06-04T22:30 | last=PT10M | 2025-06-04T22:20 | 2025-06-04T22:30",
        "2025-06-04T22:30 | since=23:00 | 2025-06-03T23:00 | 2025-06-04T22:30:00.001",
        "2025-06-04T22:30 | since=5T06:00 | 2025-05-05T06:00 | 2025-06-04T22:30:00.001",
        "2025-03-04T22:30 | since=31 06:00 | 2025-01-31T06:00 | 2025-03-04T22:30:00.001",
        "2025-06-04T22:30 | since=02-29T06:00 | 2024-02-29T06:00 | 2025-06-04T22:30:00.001",
        "2025-06-04T10:45 | period=PT30M | 2025-06-04T10:30 | 2025-06-04T11:00",
        "2025-06-04T10:45 | period=PT30M&completed | 2025-06-04T10:00 | 2025-06-04T10:30",
        "2025-06-04T10:45 | period=PT60M&completed&resize=PT15M&shift=-PT2H | 2025-06-04T07:00 |"
            + " 2025-06-04T08:15",
        "2025-10-27T10:45 | period=P1D&completed | 2025-10-26 | 2025-10-27",
        "2025-06-04T10:45 | period=P1W | 2025-06-02 | 2025-06-09",
        "2025-03-31T10:45 | period=P1M&shift=-P1M | 2025-02-01 | 2025-03-01",
        "2025-06-04T10:45 | from=2025-01-01&to=2025-01-02&zone=UTC | 2025-01-01T01:00 |"
            + " 2025-01-02T01:00"
      })
  void timeFilterIsResolvedInItsZone(String now, String query, String from, String to) {
    ZoneId zone = ZoneId.of("Europe/Berlin");
    assertThat(
            plant
                .historian
                .histories()
                .history("A1")
                .range(TestPlant.query(query).at(Times.parse(now, zone))))
        .isEqualTo(new Span(Times.parse(from, zone), Times.parse(to, zone)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "last=PT1H&from=2025-01-01 | only one time filter",
        "completed | needs a period",
        "period=PT7M | is not one of",
        "since=02-30T06:00 | is not a time",
        "period=P1D&resize=-P2D | leaves nothing",
        "statusSet=GI&statusClear=GI | both set and clear",
        "minValue=2&maxValue=1 | above",
        "variable=Z* | no variable",
        "relation=near | is not one of",
        "function=avg | raw samples",
        "profile=cold | no profile"
      })
  void filterThatMakesNoSenseIsRefused(String query, String reason) {
    assertThatThrownBy(() -> samples(query))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(reason);
  }

  /** Also in pages of one, which must give the same. */
  private List<String> samples(String query) {
    List<String> paged = new ArrayList<>();
    for (Position next = Position.START; next != null; ) {
      Position from = Position.of(next.cursor());
      next =
          TestPlant.io(
              () ->
                  plant
                      .historian
                      .histories()
                      .history("A1")
                      .select(TestPlant.query(query).at(from.now()))
                      .read(
                          from,
                          1,
                          (series, samples, row) ->
                              paged.add(TestPlant.line(series, samples.get(row)))));
    }
    assertThat(paged).isEqualTo(plant.samples("A1", TestPlant.query(query)));
    return paged.stream().map(line -> line.split(" ", -1)[2]).toList();
  }

  @Test
  void samplesAreChosenByVariableGroupValueMaskAndProfile() {
    plant.push(
        "A1",
        "Oven.T",
        "2025-06-01T03:00:00Z",
        "0.1",
        "Oven.Mode",
        "2025-06-02T08:00:00Z",
        "heating",
        "Oven.T",
        "2025-06-02T09:00:00Z",
        "2",
        "Oven.Mode",
        "2025-06-02T09:30:00Z",
        "idle",
        "Big",
        "2025-06-02T09:40:00Z",
        "18446744073709551614",
        "Oven.T",
        "2025-06-02T09:59:30Z",
        "3");
    assertThat(samples("variable=Oven.*&sort=variable"))
        .containsExactly("heating", "idle", "0.1", "2.0", "3.0");
    assertThat(samples("maxValue=0.1")).containsExactly("0.1");
    assertThat(samples("minValue=18446744073709551615")).isEmpty();
    assertThat(samples("mask=h*in?")).containsExactly("heating");
    assertThat(samples("statusSet=INVALID")).isEmpty();
    assertThat(samples("group=Hall 1")).hasSize(6);
    assertThat(samples("group=Hall 2")).isEmpty();
    assertThat(samples("from=2025-06-02T08:30:00Z&to=2025-06-02T09:30:00Z&bounds"))
        .containsExactly("0.1", "heating", "2.0");
    assertThat(samples("profile=hot")).containsExactly("3.0");
    assertThat(samples("profile=hot&from=2025-01-01")).containsExactly("2.0", "3.0");
  }

  private List<String> lots(String query) {
    return TestPlant.io(
            () ->
                LotFilter.find(
                    plant.historian.histories().snapshot(), TestPlant.query(query), warning -> {}))
        .stream()
        .map(
            found ->
                found.lot().name()
                    + " "
                    + TestPlant.clock(found.span().start()).substring(3, 5)
                    + "-"
                    + (found.span().end() == Times.END
                        ? ""
                        : TestPlant.clock(found.span().end()).substring(3, 5)))
        .toList();
  }

  @Test
  void lotsAreChosenByNameAttributeStateAndTheirPlaceInTheRange() {
    for (String lot : List.of("L1 A1", "L1 A2", "L2 A2", "L1 B?")) {
      plant
          .historian
          .archives()
          .start(lot.substring(0, 2), lot.substring(3), Map.of("line", lot.substring(0, 2)));
      plant.push(
          "A1",
          "Oven.T",
          Times.format(plant.now() + 1_000),
          Long.toString(plant.now() / 60_000 % 60));
      plant.pass("PT8M");
      if (!lot.endsWith("?")) {
        plant.historian.archives().stop(lot.substring(0, 2));
      }
      plant.pass("PT2M");
    }
    String range =
        "from=2025-06-02T10:05:00Z&to=2025-06-02T10:25:00Z&lotArchive=L1&lotArchive=L2&relation=";
    assertThat(lots(range + "overlap")).containsExactly("A1 00-08", "A2 10-18", "A2 20-28");
    assertThat(lots(range + "inside")).containsExactly("A2 10-18");
    assertThat(lots(range + "start-before")).containsExactly("A1 00-08");
    assertThat(lots(range + "end-after")).containsExactly("A2 20-28");
    assertThat(lots(range + "clip")).containsExactly("A1 05-08", "A2 10-18", "A2 20-25");
    assertThat(lots("merge&lot=A*")).containsExactly("A1 00-08", "A2 10-28");
    assertThat(lots("lot=A?&lot=B?")).containsExactly("B? 30-");
    assertThat(lots("attribute=line=L2")).containsExactly("A2 20-28");
    assertThat(lots("lastLots=2")).containsExactly("A2 20-28", "B? 30-");
    assertThat(lots("lastLots=1&lotState=completed")).containsExactly("A2 20-28");
    assertThat(lots("from=2025-06-02T10:25:00Z&to=2025-06-02T10:45:00Z&relation=inside"))
        .as("a running lot ends now")
        .containsExactly("B? 30-");
    plant.plc("Order", "A1");
    assertThat(lots("lotFrom=Order")).containsExactly("A1 00-08");
    assertThat(samples("lotArchive=L1&lot=A*&relative")).containsExactly("0.0", "10.0");
    assertThat(plant.figures("A1", "lotArchive=L1&variable=Oven.T&function=max"))
        .containsExactly(
            "10:00:00 Oven.T (max) 0.0",
            "10:10:00 Oven.T (max) 10.0",
            "10:30:00 Oven.T (max) 30.0");
  }

  @Test
  void statesAreThinnedButEndEachSliceExactly() throws IOException {
    TestPlant states = TestPlant.withArchive("recording: {mode: manual}");
    for (String sample :
        "07:59:00 1,08:00:01 1,08:10:00 2,08:10:01 2,08:10:02 3,08:10:03 4,08:50:00 4"
            .split(",", -1)) {
      states.push("A1", "T", "2025-06-02T" + sample.replaceAll(" .*", "Z"), sample.substring(9));
    }
    List<Double> values = new ArrayList<>();
    new StateChanges(
            states.historian.histories().history("A1"),
            Selection.of(List.of("T"), "2025-06-02T08:00Z", "2025-06-02T09:00Z", null)
                .with(Filter.POINTS, "20"))
        .read(
            Position.START,
            1,
            (series, samples, row) -> values.add(series.type().toDouble(samples.bits(row))));
    assertThat(values).containsExactly(1.0, 2.0, 4.0);
  }
}
