package org.archivar.core.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.TestData;
import org.archivar.core.TestPlant;
import org.archivar.core.ingest.Push;
import org.archivar.core.sample.Quality;
import org.junit.jupiter.api.Test;

/** The OPC Foundation's tables. */
class Part13Test {
  private static final String DAY = "2012-01-01T";

  /** Rows that contradict the standard's text, and what that text gives. */
  private static final Map<String, String> DISPUTED = new HashMap<>();

  static {
    // 5.4.3.2.1: an interval is Bad if its bad share reaches PercentDataBad. Here 60 % is bad, and
    // the limit 50.
    for (String function : List.of("TimeAverage2", "Total2")) {
      Stream.of("12:00:40", "12:00:45", "12:01:15", "12:01:20")
          .forEach(time -> DISPUTED.put(function + " Historian3 " + time, "- BAD"));
    }
    // DurationGood: the first region has the status of the sample at or before the interval's
    // start.
    // That is Good here, but the tables drop the region because the sample after it is not.
    DISPUTED.put("DurationGood Historian1 12:00:32", "8000 GOOD");
    DISPUTED.put("DurationGood Historian1 12:01:04", "6000 GOOD");
    DISPUTED.put("PercentGood Historian1 12:00:32", "50 GOOD");
    DISPUTED.put("PercentGood Historian1 12:01:04", "37.5 GOOD");
    // The same two regions. Their value is not 0, and the table of TimeAverage2 counts them as
    // good.
    DISPUTED.put("DurationInStateNonZero Historian1 12:00:32", "8000 UNCERTAIN");
    DISPUTED.put("DurationInStateNonZero Historian1 12:01:04", "6000 GOOD");
    // TreatUncertainAsBad is set, so 12:01:20 to 12:01:23 is bad, as in the row above and in
    // Historian2.
    DISPUTED.put("DurationBad Historian3 12:01:20", "3000 GOOD");
    DISPUTED.put("DurationBad Historian4 12:01:20", "3000 GOOD");
  }

  private record Table(
      String function, String historian, Map<String, String> settings, List<List<String>> rows) {}

  private static List<Table> tables() throws IOException {
    Path file = TestData.file("opcua-part13/AggregateExamples.csv");
    List<Table> tables = new ArrayList<>();
    String function = null;
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .ofCsvRecord(file)) {
      for (CsvRecord record : csv) {
        String first = record.getField(0).strip();
        if (first.equals("Aggregate")) {
          function = record.getField(1);
        } else if (first.startsWith("Historian")) {
          tables.add(new Table(function, first, new HashMap<>(), new ArrayList<>()));
        } else if (first.startsWith("12:")) {
          tables.get(tables.size() - 1).rows.add(record.getFields());
        } else if (!tables.isEmpty() && record.getFieldCount() == 2) {
          tables.get(tables.size() - 1).settings.put(first, record.getField(1));
        }
      }
    }
    return tables;
  }

  private static Quality quality(String code) {
    return code.startsWith("Good")
        ? Quality.GOOD
        : code.startsWith("Uncertain") ? Quality.UNCERTAIN : Quality.BAD;
  }

  private static TestPlant plant(Table raw) {
    TestPlant plant =
        new TestPlant(
            "2012-01-02T00:00:00Z",
            "variables: [{name: T, type: %s}]\narchives: [{id: A1, variables: [T], recording: {mode: manual}, cycle: PT13S}]"
                .formatted(raw.historian.endsWith("4") ? "BOOL" : "LREAL"));
    Push push = plant.historian.input().push("A1");
    raw.rows.stream()
        .filter(row -> !row.get(2).equals("Bad_NoData"))
        .forEach(
            row ->
                push.add(
                    "T",
                    DAY + row.get(0),
                    row.get(1).matches("|undefined") ? null : row.get(1),
                    quality(row.get(2)).status()));
    push.commit();
    return plant;
  }

  @Test
  void everyTableOfOurFunctionsAgreesInTimeValueAndQuality() throws IOException {
    List<Table> tables = tables();
    Map<String, TestPlant> plants =
        tables.stream()
            .filter(table -> table.function == null)
            .collect(Collectors.toMap(Table::historian, Part13Test::plant));
    Set<String> functions =
        Aggregate.all().stream()
            .map(Aggregate::label)
            .filter(label -> Character.isUpperCase(label.charAt(0)))
            .collect(Collectors.toSet());
    List<Table> ours = tables.stream().filter(table -> functions.contains(table.function)).toList();
    assertThat(ours).map(Table::function).containsAll(functions);
    assertThat(functions).hasSize(21);
    List<String> wrong = new ArrayList<>();
    for (Table table : ours) {
      List<String> got =
          plants
              .get(table.historian)
              .figures(
                  "A1",
                  "function=%s&from=%s12:00:00&to=%2$s12:01:40&interval=PT%sS&stepped=%s&treatUncertainAsBad=%s&percentBad=%s&percentGood=%s&slopedExtrapolation=%s"
                      .formatted(
                          table.function,
                          DAY,
                          Integer.parseInt(table.settings.get("Processing Interval")) / 1000,
                          table.settings.get("Stepped"),
                          table.settings.get("Treat Uncertain as Bad"),
                          table.settings.get("Percent Bad"),
                          table.settings.get("Percent Good"),
                          table.settings.get("Use Sloped Extrapolation")));
      assertThat(got).hasSameSizeAs(table.rows);
      for (int i = 0; i < got.size(); i++) {
        List<String> row = table.rows.get(i);
        String place =
            table.function + " " + table.historian + " " + row.get(0).replace(".000", "");
        String tabled = (row.get(1).isEmpty() ? "-" : row.get(1)) + " " + quality(row.get(2));
        assertThat(DISPUTED.get(place)).as(place).isNotEqualTo(tabled);
        String[] expected = DISPUTED.getOrDefault(place, tabled).split(" ", -1);
        String[] figure = got.get(i).split(" ", -1);
        Quality quality =
            got.get(i).endsWith("INVALID")
                ? Quality.BAD
                : got.get(i).endsWith("UNCERTAIN") ? Quality.UNCERTAIN : Quality.GOOD;
        boolean sameValue =
            (expected[0].equals("-") || figure[3].equals("-"))
                ? expected[0].equals(figure[3])
                : Math.abs(Double.parseDouble(expected[0]) - Double.parseDouble(figure[3]))
                    < 0.00051;
        if (!place.endsWith(figure[0]) || !sameValue || !quality.name().equals(expected[1])) {
          wrong.add(place + ": " + String.join(" ", expected) + ", not " + got.get(i));
        }
      }
    }
    assertThat(wrong).isEmpty();
  }
}
