package org.archivar.core.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.archivar.core.TestData;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.ingest.Push;
import org.archivar.core.sample.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AggregatesTest {
  private static final String DAY = "2025-06-01T";
  private static final String HOUR = "from=" + DAY + "00:00&to=" + DAY + "01:00&";

  private static TestPlant plant(String keys) {
    return new TestPlant(
        "2025-12-01T00:00:00Z",
        "variables: [{name: T, "
            + keys
            + "}, {name: S, type: STRING}]\n"
            + "archives: [{id: A1, variables: [T, S], recording: {mode: manual}, cycle: PT10M}]");
  }

  /** A value a minute, each with its status after a slash. */
  private static TestPlant with(String keys, String values) {
    TestPlant plant = plant(keys);
    Push push = plant.historian.input().push("A1");
    String[] each = values.split(" ", -1);
    for (int minute = 0; minute < each.length; minute++) {
      String[] parts = (each[minute] + "/SPONT").split("/", -1);
      push.add(
          "T",
          DAY + "00:%02d".formatted(minute),
          parts[0].equals("-") ? null : parts[0],
          Status.bit(parts[1]));
    }
    push.commit();
    return plant;
  }

  private static List<String> values(TestPlant plant, String query) {
    return plant.figures("A1", query).stream()
        .map(line -> line.replaceFirst(".*\\) ", ""))
        .toList();
  }

  @Test
  void plainFunctionsCountEveryNumberButNoRepeatedTick() {
    TestPlant plant = with("type: REAL", "0.1 NaN 4/INVALID -/OFF 100/N_SORTAB 2/MAN_VAL");
    assertThat(
            values(
                plant,
                HOUR + "function=count&function=min&function=max&function=first&function=last"))
        .containsExactly(
            "3 MAN_VAL",
            "0.1 MAN_VAL UNCERTAIN",
            "4.0 MAN_VAL UNCERTAIN",
            "0.1 MAN_VAL UNCERTAIN",
            "2.0 MAN_VAL UNCERTAIN");
    assertThat(values(plant, HOUR + "function=max&statusClear=INVALID,MAN_VAL"))
        .containsExactly("0.1");
    assertThat(
            values(plant, "from=" + DAY + "01:00&to=" + DAY + "02:00&function=count&function=sum"))
        .containsExactly("0", "- INVALID");
  }

  @ParameterizedTest
  @CsvSource({
    "100 110 0 120, 20.0",
    "990 10 20, 30.0",
    "400 450 5 8, 58.0",
    "100 110 0 0 5, 15.0",
    "990 10, 20.0 UNCERTAIN",
    "5000 10 20, 10.0 UNCERTAIN",
    "10 -5 -3, 2.0 UNCERTAIN",
    "10 -/OFF 0/INVALID 30, 20.0 UNCERTAIN"
  })
  void fallOfACounterIsAStrayReadingAWrapOrAReset(String readings, String consumption) {
    assertThat(
            values(with("type: DINT, counterMax: 1000", readings), HOUR + "function=consumption"))
        .containsExactly(consumption);
  }

  @Test
  void consumptionCountsFromTheLastReadingBeforeItsInterval() {
    assertThat(
            values(
                with(
                    "type: ULINT",
                    "18446744073709551000 18446744073709551001 0 18446744073709551004"
                        + " 18446744073709551009"),
                "function=consumption&interval=PT1M"))
        .containsExactly("0.0", "1.0", "0.0", "3.0", "5.0");
  }

  @Test
  void timeWeightedMeanIsWhatChangesNeed() {
    TestPlant plant = plant("type: INT");
    plant.push("A1", "T", DAY + "00:00", "10", "T", DAY + "00:59", "70");
    assertThat(values(plant, HOUR + "function=TimeAverage2&function=avg&stepped"))
        .containsExactly("11.0", "40.0");
    plant.push("A1", "T", DAY + "03:00", "0");
    assertThat(values(plant, HOUR + "function=TimeAverage2&stepped")).containsExactly("11.0");
  }

  @Test
  void valueHoldsWhileItsChangesAreRecordedAndNoGapIsGood() {
    TestPlant plant = TestPlant.withArchive("recording: {mode: change}");
    plant.plc("T", 5);
    plant.pass("PT2H");
    String hours =
        "from=2025-06-02T10:00&to=2025-06-02T13:00&interval=PT1H&function=Total2&stepped";
    assertThat(values(plant, hours).subList(0, 2)).containsExactly("18000.0", "18000.0");
    plant.restart(true, "PT30M");
    plant.plc("T", 5);
    plant.pass("PT1H");
    assertThat(values(plant, hours).get(2)).endsWith("UNCERTAIN");
  }

  @Test
  void daysFollowTheWallClockAndMonthsCountFromTheStart() {
    TestPlant plant = plant("type: INT");
    Push push = plant.historian.input().push("A1");
    LongStream.range(0, 24 * 70)
        .forEach(
            hour ->
                push.add(
                    "T",
                    Times.format(Times.parse("2025-08-30", ZoneOffset.UTC) + hour * 3_600_000),
                    "1",
                    Status.SPONT));
    push.commit();
    assertThat(
            values(
                plant,
                "from=2025-10-25&to=2025-10-28&zone=Europe/Berlin&interval=P1D&function=count"))
        .containsExactly("24", "25", "24");
    assertThat(values(plant, "from=2025-08-31&to=2025-11-01&interval=P1M&function=count"))
        .containsExactly("720", "744", "24");
  }

  @Test
  void dailyConsumptionOfAnInverterIsRightAcrossItsNightlyResets() throws IOException {
    List<String[]> rows =
        Files.readAllLines(TestData.file("energy/system_10004_ac_energy.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(row -> !row[1].isEmpty())
            .toList();
    TestPlant plant =
        new TestPlant(
            "2025-12-01T00:00:00Z",
            "zone: America/New_York\n"
                + "variables: [{name: T, type: LREAL}]\n"
                + "archives: [{id: A1, variables: [T], recording: {mode: manual}, cycle: P1W}, {id:"
                + " D1, recording: {mode: aggregate, source: A1, interval: P1D, functions:"
                + " [consumption]}}]");
    Push push = plant.historian.input().push("A1");
    rows.forEach(row -> push.add("T", row[0] + "Z", row[1], Status.SPONT));
    push.commit();
    // The counter begins each day at 0, so a day's yield is its last reading; what came before the
    // file is unknown.
    Map<String, Double> yields =
        rows.stream()
            .collect(
                Collectors.toMap(
                    row -> row[2].substring(0, 10),
                    row -> Double.valueOf(row[1]),
                    (earlier, later) -> later,
                    TreeMap::new));
    yields.merge(rows.get(0)[2].substring(0, 10), -Double.parseDouble(rows.get(0)[1]), Double::sum);
    assertThat(yields).hasSize(8);
    assertThat(values(plant, "function=consumption&interval=P1D"))
        .map(Double::valueOf)
        .containsExactlyElementsOf(yields.values());
    assertThat(plant.samples("D1"))
        .isEqualTo(plant.figures("A1", "function=consumption&interval=P1D"));
  }

  @Test
  void trendKeepsEverySpikeAndGapWithinItsPoints() {
    TestPlant plant = with("type: INT", "5 6 90 5 -/OFF 5 -7 6 5 5 5 5 5 5 5 4");
    assertThat(plant.figures("A1", "function=trend&points=8"))
        .map(line -> line.replace(" T (trend)", ""))
        .containsExactly(
            "00:02:00 90",
            "00:04:00 - OFF",
            "00:06:00 -7",
            "00:07:00 6",
            "00:08:00 5",
            "00:15:00 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "function=Avg | with this case",
        "interval=PT1H | at least one function",
        "function=avg&variable=S | is a STRING",
        "function=avg&from=2000-01-01&to=2025-01-01&interval=PT1S | the limit is 1000000",
        "function=trend&interval=PT1H | stands alone",
        "function=Average&percentGood=20&percentBad=20 | at least 100"
      })
  void senselessRequestIsRefusedWithItsReason(String query, String reason) {
    assertThatThrownBy(() -> plant("type: INT").figures("A1", query))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(reason);
  }
}
