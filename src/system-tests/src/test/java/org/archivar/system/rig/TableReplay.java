package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The main job: a PLC replays a table, an MES starts and stops the archives and fetches the export.
 */
public final class TableReplay {
  private static final int TICK = 100;
  private static final int CYCLE = 2_000;

  private final List<String> sensors;
  private final List<List<String>> rows;

  private TableReplay(List<String> sensors, List<List<String>> rows) {
    this.sensors = sensors;
    this.rows = rows;
  }

  /** The eight sensors of a file of the SKAB test bed. */
  public static TableReplay skab(Path file) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(file).stream()
            .map(line -> List.of(line.split(";", -1)).subList(1, 9))
            .toList();
    return new TableReplay(
        lines.get(0).stream().map(name -> name.replace(' ', '_')).toList(),
        lines.subList(1, lines.size()));
  }

  public static TableReplay generated() {
    Random random = new Random(2);
    return new TableReplay(
        List.of("noise", "steps", "still"),
        IntStream.range(0, 700)
            .mapToObj(
                row ->
                    List.of(
                        Float.toString((float) random.nextGaussian()),
                        random.nextInt(3) + ".1",
                        "-0.5"))
            .toList());
  }

  /** Uses the archives {@code prefix}1 and {@code prefix}2. */
  public void recordAndCheck(Client admin, String prefix) {
    String changes = prefix + "1";
    String ticks = prefix + "2";
    List<String> names = sensors.stream().map(sensor -> prefix + "." + sensor).toList();
    try (OpcUaPlc plc =
            new OpcUaPlc()
                .start(
                    IntStream.range(0, sensors.size())
                        .mapToObj(i -> new OpcUaPlc.Symbol(path(i), "Float", rows.get(0).get(i)))
                        .toList());
        ChildProcess mes = admin.mes("admin", Client.PASSWORD)) {
      admin.post(
          "config",
          """
          connections: [%s]
          variables: [%s]
          archives:
            - {id: %s, start: manual, variables: %s, recording: {mode: change}}
            - {id: %s, start: manual, variables: %s, recording: {mode: cyclic, interval: PT0.1S}, cycle: PT2S}
          """
              .formatted(
                  plc.connection(prefix, "timeout: PT20S"),
                  IntStream.range(0, names.size())
                      .mapToObj(
                          i ->
                              "{name: %s, type: REAL, connection: %s, address: %s}"
                                  .formatted(names.get(i), prefix, path(i)))
                      .collect(Collectors.joining(", ")),
                  changes,
                  names,
                  ticks,
                  names));
      awaitRow(admin, names, rows.get(0));
      for (String archive : List.of(changes, ticks)) {
        assertThat(
                mes.call("startArchive", "archiveId", archive, "lot", "replay")
                    .get("state")
                    .asText())
            .isEqualTo("running");
      }
      long[] times =
          plc.replay(
              rows.stream()
                  .skip(1)
                  .map(
                      row ->
                          IntStream.range(0, row.size())
                              .boxed()
                              .collect(Collectors.toMap(this::path, row::get)))
                  .toList(),
              8);
      awaitRow(admin, names, rows.get(rows.size() - 1));
      Client.eventually(
          () ->
              assertThat(names.stream().mapToLong(name -> Client.time(admin.current(name))).max())
                  .hasValue(times[lastChangingRow() - 1]));
      for (String archive : List.of(changes, ticks)) {
        assertThat(mes.call("stopArchive", "archiveId", archive).get("state").asText())
            .isEqualTo("stopped");
      }
      String csv = export(mes, changes);
      assertThat(csv.strip())
          .isEqualTo(admin.send("GET", "archives/" + changes + "/export", "").body().strip());
      for (int sensor = 0; sensor < names.size(); sensor++) {
        checkChanges(linesOf(csv, names.get(sensor)), sensor, times);
      }
      checkTicks(admin, export(mes, ticks), ticks, names, times);
      assertThat(mes.call("readSamples", "archiveId", changes, "limit", 100_000).get("sample"))
          .hasSize((int) csv.lines().count() - 1);
      assertThat(mes.call("listArchives").findValuesAsText("id")).contains(changes, ticks);
    }
  }

  private int lastChangingRow() {
    return IntStream.range(1, rows.size())
        .filter(row -> !rows.get(row).equals(rows.get(row - 1)))
        .max()
        .orElseThrow();
  }

  private String path(int sensor) {
    return "Application.GVL." + sensors.get(sensor);
  }

  private static void awaitRow(Client admin, List<String> names, List<String> row) {
    for (int i = 0; i < names.size(); i++) {
      int sensor = i;
      Client.eventually(
          () ->
              assertThat(admin.current(names.get(sensor)).get("value").asText())
                  .satisfies(
                      text ->
                          assertThat(text.equals("null") ? null : Float.valueOf(text))
                              .isEqualTo(Float.valueOf(row.get(sensor)))));
    }
  }

  private static String export(ChildProcess mes, String archive) {
    String job =
        mes.call("exportArchive", "archiveId", archive, "lot", "replay").get("id").asText();
    Client.eventually(
        () ->
            assertThat(mes.call("getJob", "jobId", job).get("state").asText())
                .isEqualTo("completed"));
    return mes.call("downloadExport", "jobId", job).get("content").asText();
  }

  /** The variable's lines, less the one that marks the stop. */
  private static List<String[]> linesOf(String csv, String name) {
    assertThat(csv).startsWith("variable,time,value,unit,status\r\n");
    List<String[]> lines =
        csv.lines().map(line -> line.split(",", -1)).filter(line -> line[0].equals(name)).toList();
    assertThat(lines.get(lines.size() - 1)).endsWith("", "", "OFF|T_INTERN");
    return lines.subList(0, lines.size() - 1);
  }

  private float value(int row, int sensor) {
    return Float.parseFloat(rows.get(row).get(sensor));
  }

  private void checkChanges(List<String[]> lines, int sensor, long[] times) {
    assertThat(Float.parseFloat(lines.get(0)[2])).isEqualTo(value(0, sensor));
    assertThat(
            lines.stream()
                .skip(1)
                .map(
                    line ->
                        Instant.parse(line[1]) + " " + Float.parseFloat(line[2]) + " " + line[4]))
        .containsExactlyElementsOf(
            IntStream.range(1, rows.size())
                .filter(row -> value(row, sensor) != value(row - 1, sensor))
                .mapToObj(
                    row ->
                        Instant.ofEpochMilli(times[row - 1])
                            + " "
                            + value(row, sensor)
                            + " SPONT|T_EXTERN")
                .toList());
  }

  private void checkTicks(
      Client admin, String csv, String archive, List<String> names, long[] times) {
    for (int sensor = 0; sensor < names.size(); sensor++) {
      List<String[]> lines = linesOf(csv, names.get(sensor));
      long first = Instant.parse(lines.get(0)[1]).toEpochMilli();
      assertThat(first % TICK).isZero();
      assertThat(first - TICK).isLessThan(times[0]);
      assertThat(first + (long) lines.size() * TICK).isGreaterThan(times[times.length - 1]);
      int row = 0;
      for (int tick = 0; tick < lines.size(); tick++) {
        long time = first + (long) tick * TICK;
        assertThat(Instant.parse(lines.get(tick)[1]).toEpochMilli()).isEqualTo(time);
        // Each tick holds a row that the PLC had set by then, and never an older one than the tick
        // before.
        while (value(row, sensor) != Float.parseFloat(lines.get(tick)[2])) {
          assertThat(times[row++]).isLessThanOrEqualTo(time);
        }
      }
    }
    Client.eventually(
        () ->
            assertThat(admin.get("archives/" + archive + "/cycles").findValuesAsText("location"))
                .hasSizeGreaterThanOrEqualTo((int) (times[times.length - 1] - times[0]) / CYCLE)
                .containsOnly("file"));
  }
}
