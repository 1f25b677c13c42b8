package org.archivar.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Test;

/** Two servers fill one lake, and Spark runs the manual's query on it. */
class SparkTest {
  private static final Instant START = Instant.parse("2025-03-29T00:00:00Z");
  private static final Duration LENGTH = Duration.ofDays(3);
  private static final String RANGE = "from=" + START + "&to=" + START.plus(LENGTH);

  /** A day in these zones lies on two dates in UTC. Left to guess, Spark takes 1D for a number. */
  private static final String PLANT =
      """
      project: '%s'
      zone: %s
      variables: [{name: Temp, type: REAL}, {name: Flow, type: LREAL}, {name: Count, type: DINT}, {name: Phase, type: STRING}]
      archives:
        - {id: A1, variables: [Temp, Flow, Count, Phase], recording: {mode: manual}, cycle: P1D, offload: %3$s}
        - {id: 1D, recording: {mode: aggregate, source: A1, interval: PT1H, functions: [avg]}, cycle: P1D, offload: %3$s}
      """;

  private final Path lake = TestEnvironment.scratch("lake");
  private final Map<String, Double> ours = new TreeMap<>();
  private long samples;

  @Test
  void hourlyAveragesOfTwoProjectsEqualOurs() throws IOException {
    try (Server mill = Server.start();
        Server kiln = Server.start();
        SparkSession spark = localSpark()) {
      record(mill.admin, "Mill", "Europe/Berlin");
      record(kiln.admin, "Öl & Gas: 50%/a=b", "Asia/Tokyo");
      List<String> statements = manualsStatements();
      spark.sparkContext().setLogLevel("WARN");
      mill.kill();
      kiln.kill();
      assertThat(
              spark.read().parquet(lake.toString()).select("project", "archive").distinct().count())
          .as("without a declared schema")
          .isEqualTo(4);
      for (String side : List.of("_20250328T230000Z.tmp", "_20250328T230000Z.kept1")) {
        Files.copy(firstFile(), firstFile().resolveSibling(side));
      }
      statements.subList(0, statements.size() - 1).forEach(spark::sql);
      assertOurs(spark.sql(statements.get(statements.size() - 1)).collectAsList());
      assertOurs(
          spark
              .sql(
                  "SELECT project, variable, time, value FROM samples WHERE archive = '1D' AND"
                      + " function = 'avg' AND NOT isnan(value)")
              .collectAsList());
      assertThat(spark.sql("SELECT * FROM samples WHERE archive = 'A1'").count())
          .isEqualTo(samples);
      Files.copy(
          firstFile(),
          Files.createDirectories(lake.resolve("A1/2025/03")).resolve(firstFile().getFileName()));
      assertThat(
              spark
                  .read()
                  .option("basePath", lake.toString())
                  .parquet(lake + "/project=*")
                  .where("archive = 'A1'")
                  .count())
          .as("beside a copy outside the partitions")
          .isEqualTo(samples);
      assertThat(spark.sql("SELECT * FROM samples WHERE date != to_date(time)").count()).isZero();
    }
  }

  private Path firstFile() {
    return lake.resolve("project=Mill/archive=A1/date=2025-03-29/20250328T230000Z.parquet");
  }

  private static SparkSession localSpark() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.sql.datetime.java8API.enabled", "true")
        .config("spark.sql.warehouse.dir", TestEnvironment.scratch("warehouse").toString())
        .getOrCreate();
  }

  private List<String> manualsStatements() throws IOException {
    Matcher block =
        Pattern.compile("(?s)## Parquet lake\n.*?```sql\n(.*?);\n```")
            .matcher(Files.readString(TestEnvironment.CHECKOUT.resolve("docs/scale.md")));
    assertThat(block.find()).isTrue();
    return List.of(block.group(1).replace("/mnt/lake", lake.toString()).split(";", -1));
  }

  /** Rows of project, variable, hour and average. */
  private void assertOurs(List<Row> rows) {
    assertThat(ours).hasSize(2 * 3 * (int) LENGTH.toHours());
    assertThat(rows).map(SparkTest::key).containsExactlyInAnyOrderElementsOf(ours.keySet());
    rows.forEach(
        row ->
            assertThat(row.getDouble(3)).as(key(row)).isCloseTo(ours.get(key(row)), within(1e-9)));
  }

  private static String key(Row row) {
    return row.getString(0) + " " + row.getString(1) + " " + row.getInstant(2);
  }

  /**
   * Returns when the lake has it all, with a late sample and a correction, and the server nothing.
   */
  private void record(Client admin, String project, String zone) {
    String offload = "{to: parquet, when: close, folder: '" + lake + "'}";
    admin.post("config", PLANT.formatted(project, zone, offload));
    Random random = new Random(project.hashCode());
    List<Map<String, Object>> first = new ArrayList<>();
    for (Instant time = START; time.isBefore(START.plus(LENGTH)); time = time.plusSeconds(60)) {
      first.add(sample("Temp", time, random.nextInt(900) / 10f));
      first.add(sample("Flow", time, random.nextInt(100) == 0 ? "NaN" : random.nextGaussian()));
      first.add(sample("Count", time, time.equals(START) ? 7 : random.nextInt(1000)));
      first.add(sample("Phase", time, "step " + random.nextInt(3)));
    }
    push(admin, first);
    Client.eventually(
        () ->
            assertThat(admin.get("jobs").findValuesAsText("state"))
                .contains("completed")
                .doesNotContain("running"));
    push(admin, List.of(sample("Temp", START.plusSeconds(90_001), 500)));
    admin.post(
        "archives/A1/corrections",
        "{reason: miscounted, changes: [{action: change, variable: Count, time: '%s', was: 7, value: 7000}]}"
            .formatted(START));
    for (JsonNode hour :
        admin
            .get(
                "archives/A1/aggregates?function=avg&interval=PT1H&zone=UTC&variable=Temp&variable=Flow&variable=Count&"
                    + RANGE)
            .get("samples")) {
      ours.put(
          project
              + " "
              + hour.get("variable").asText()
              + " "
              + Instant.ofEpochMilli(Client.time(hour)),
          hour.get("value").asDouble());
    }
    admin.post(
        "config",
        PLANT
            .replace("cycle: P1D", "cycle: P1D, retention: P1D")
            .formatted(project, zone, offload));
    for (String archive : List.of("A1", "1D")) {
      Client.eventually(() -> assertThat(admin.samples(archive, RANGE).size()).isZero());
    }
  }

  private static Map<String, Object> sample(String variable, Instant time, Object value) {
    return Map.of("variable", variable, "time", time.toString(), "value", value);
  }

  private void push(Client admin, List<Map<String, Object>> pushed) {
    admin.post("archives/A1/samples", ChildProcess.JSON.valueToTree(pushed).toString());
    samples += pushed.size();
  }
}
