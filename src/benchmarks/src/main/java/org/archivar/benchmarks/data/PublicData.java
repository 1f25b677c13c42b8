package org.archivar.benchmarks.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;

/** The public data sets, where {@code ARCHIVAR_TEST_DATA} has them. */
public final class PublicData {
  private static final Path FOLDER =
      Path.of(System.getenv().getOrDefault("ARCHIVAR_TEST_DATA", "../shared/data"));

  private PublicData() {}

  public static List<DataSet> all() throws IOException {
    if (!Files.isDirectory(FOLDER)) {
      System.out.println(
          "There is no public data in ARCHIVAR_TEST_DATA, so only generated signals follow.\n");
      return List.of();
    }
    List<String[]> skab = new ArrayList<>(rows("skab/anomaly-free.csv"));
    for (int file = 0; file < 16; file++) {
      skab.addAll(rows("skab/valve1/" + file + ".csv"));
    }
    List<String[]> dryer = rows("batch/dryer.csv");
    // This data set has no times; its rows are taken as a minute apart.
    IntStream.range(0, dryer.size())
        .forEach(row -> dryer.get(row)[0] = Times.format(row * 60_000L));
    List<DataSet> sets = new ArrayList<>();
    for (DataType type : List.of(DataType.REAL, DataType.LREAL)) {
      sets.add(wide("SKAB", type, "PT1S", skab, 8));
      sets.add(wide("NAB", type, "PT5M", rows("nab/machine_temperature_system_failure.csv"), 1));
      sets.add(wide("dryer", type, "PT1M", dryer, 10));
      sets.add(wide("inverter", type, "PT5M", rows("energy/system_10004_ac_energy.csv"), 1));
      sets.add(
          new DataSet(
              "zenon",
              type,
              "PT1S",
              rows("zenon/pyzan-healthy.csv").stream()
                  .collect(Collectors.groupingBy(row -> row[1], TreeMap::new, Collectors.toList()))
                  .values()
                  .stream()
                  .map(rows -> signal(type, rows, 6, 3, row -> Long.parseLong(row[5])))
                  .toList()));
    }
    sets.sort(Comparator.comparing(DataSet::name));
    return sets;
  }

  private static List<String[]> rows(String file) throws IOException {
    return Files.readAllLines(FOLDER.resolve(file)).stream()
        .skip(1)
        .map(line -> line.split("[;,]", -1))
        .toList();
  }

  private static DataSet wide(
      String name, DataType type, String interval, List<String[]> rows, int columns) {
    return new DataSet(
        name,
        type,
        interval,
        IntStream.rangeClosed(1, columns)
            .mapToObj(column -> signal(type, rows, 0, column, row -> Status.SPONT))
            .toList());
  }

  /** Of a repeated time only the first row is taken, since TsFile cannot hold two. */
  private static Signal signal(
      DataType type, List<String[]> rows, int time, int value, ToLongFunction<String[]> status) {
    Map<Long, String[]> byTime = new TreeMap<>();
    rows.forEach(row -> byTime.putIfAbsent(Times.parse(row[time], ZoneOffset.UTC), row));
    Signal signal = new Signal(byTime.size(), type);
    int next = 0;
    for (Map.Entry<Long, String[]> row : byTime.entrySet()) {
      signal.times()[next] = row.getKey();
      signal.bits()[next] = ValueText.parse(type, row.getValue()[value]).bits();
      signal.statuses()[next++] = status.applyAsLong(row.getValue());
    }
    return signal;
  }
}
