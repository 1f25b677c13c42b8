package org.archivar.core.offload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.archivar.core.MemoryDisk;
import org.archivar.core.TestPlant;
import org.archivar.core.config.InvalidConfiguration;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.ExportedFile;
import org.archivar.core.ingest.RetentionControl;
import org.archivar.core.recording.PlcBlock;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetentionTest {
  private static final Path AWAY = Path.of("/away").toAbsolutePath();
  private static final String MIRROR = "copyTo: '" + AWAY + "'";
  private static final Path MARKER = AWAY.resolve("A1/owner.txt");

  /** At 10:00, with a sample in each of the hours from 1 to 6 o'clock. */
  private static TestPlant plant(String keys, String levels) {
    TestPlant plant =
        new TestPlant(
            "2025-06-02T10:00:00Z",
            "variables: [{name: T, type: INT}]\n" + archives("name: x", levels));
    IntStream.rangeClosed(1, 6)
        .forEach(
            hour ->
                plant.push(
                    "A1", "T", "2025-06-02T0" + hour + ":30:00Z", Integer.toString(10 * hour)));
    plant.configure(archives(keys, levels));
    return plant;
  }

  private static String archives(String keys, String levels) {
    return "archives: [{id: A1, variables: [T], recording: {mode: manual}, cycle: PT1H, "
        + keys
        + "}, "
        + levels
        + "]";
  }

  private static void settle(TestPlant plant) {
    IntStream.range(0, 3).forEach(each -> plant.pass("PT11S"));
  }

  private static List<String> values(TestPlant plant, String archive, String query) {
    return plant.samples(archive, TestPlant.query(query)).stream()
        .map(line -> line.replaceFirst("^\\S+ T (\\(\\w+\\) )?", ""))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name: all | 10 20 30 40 50 60",
        "retention: PT5H | 50 60",
        "maxFiles: 3 | 40 50 60",
        "maxBytes: 1 | ''",
        "retention: PT0S | ''",
        "retention: P1M, maxBytes: 1GiB | 10 20 30 40 50 60"
      })
  void eachLimitExpiresTheOldestClosedCyclesAndNothingElseDoes(String keys, String kept) {
    TestPlant plant = plant(keys, "");
    plant.push("A1", "T", "2025-06-02T10:00:00Z", "99");
    settle(plant);
    plant.restart(false, "PT1S");
    assertThat(String.join(" ", values(plant, "A1", ""))).isEqualTo((kept + " 99").strip());
  }

  @Test
  void expiredTimeIsAuditedRefusesPushesAndSetsLiveSamplesAside() {
    TestPlant plant = plant("retention: PT5H", "");
    settle(plant);
    assertThat(plant.world.log).containsExactly("retention cycles-deleted A1");
    plant.restart(false, "PT1S");
    assertThatThrownBy(() -> plant.push("A1", "T", "2025-06-02T02:00:00Z", "1"))
        .hasMessageContaining("has expired");
    plant.configure(
        """
        connections: [{name: c, driver: d, url: u, writable: true}]
        variables: [{name: T, type: INT, connection: c, address: a}]
        archives: [{id: A1, variables: [T], recording: {mode: rda}, cycle: PT1H}]
        """);
    Samples late = new Samples(1);
    late.add(new Sample(plant.now() - 8 * 3_600_000, Value.of(7), Status.SPONT));
    plant.world.blocks.put("T", new PlcBlock(new byte[1], late, null));
    plant.plc("T", 1);
    settle(plant);
    assertThat(values(plant, "A1", "")).containsExactly("50", "60");
    assertThat(plant.events).anyMatch(event -> event.startsWith("samples-set-aside: 1 samples"));
    assertThat(plant.world.log).anyMatch(line -> line.startsWith("set aside [{\"variable\":\"T\""));
  }

  @ParameterizedTest
  @CsvSource({
    "retention: PT5H, 04:59, 05:00",
    "maxFiles: 6, 00:59, 01:00",
    "retention: PT0S, 09:59, 10:00"
  })
  void pushThatWouldBeDeletedAtOnceIsRefused(String keys, String tooOld, String oldest) {
    TestPlant plant = plant(keys, "");
    assertThatThrownBy(() -> plant.push("A1", "T", "2025-06-02T" + tooOld + "Z", "1"))
        .hasMessageContainingAll("at once", "T" + oldest);
    plant.push("A1", "T", "2025-06-02T" + oldest + "Z", "2");
    settle(plant);
    assertThat(values(plant, "A1", "")).contains("2").doesNotContain("1");
  }

  @Test
  void runThatIsStillOpenTakesPushesHoweverShortTheRetention() {
    TestPlant plant =
        TestPlant.withArchive("start: manual, recording: {mode: manual}, retention: PT0S");
    plant.historian.archives().start("A1", "L7", Map.of());
    plant.pass("PT48H");
    assertThat(plant.push("A1", "T", "2025-06-02T11:00Z", "1").stored()).isOne();
  }

  @Test
  void retentionWaitsAcrossARestartUntilAJumpOfTheClockIsConfirmed() throws IOException {
    TestPlant plant = plant("retention: P1D", "");
    plant.setClockBy("P400D");
    settle(plant);
    plant.restart(false, "PT1S");
    settle(plant);
    assertThat(values(plant, "A1", "")).hasSize(6);
    assertThat(plant.historian.retention().warnings())
        .singleElement()
        .asString()
        .contains("jumped forward");
    assertThat(plant.historian.retention().blockers())
        .contains(new RetentionBlocker("A1", false, false, true));
    assertThat(plant.push("A1", "T", "2025-06-02T09:00Z", "1").stored()).isOne();
    plant.historian.retention().confirmJump(jump -> {});
    assertThat(plant.historian.retention().blockers())
        .contains(new RetentionBlocker("A1", false, false, false));
    settle(plant);
    assertThat(values(plant, "A1", "")).isEmpty();
  }

  @Test
  void cascadeStaysExactAfterItsRawCyclesHaveExpired() {
    TestPlant plant =
        plant(
            "retention: PT3H30M",
            """
            {id: H1, recording: {mode: aggregate, source: A1, interval: PT4H, functions: [sum]}, cycle: PT4H},
            {id: D1, recording: {mode: aggregate, source: H1, interval: P1D, functions: [avg, consumption, Total2], stepped: false}}\
            """);
    settle(plant);
    assertThat(values(plant, "A1", ""))
        .as("only whole intervals go")
        .containsExactly("40", "50", "60");
    plant.push("A1", "T", "2025-06-02T04:10:00Z", "35");
    plant.pass("PT13H");
    settle(plant);
    assertThat(values(plant, "A1", "")).isEmpty();
    plant.push("A1", "T", "2025-06-02T22:30:00Z", "75");
    plant.pass("PT2H");
    assertThat(values(plant, "D1", "function=avg&function=consumption"))
        .containsExactly("40.0", "65.0");
    assertThat(values(plant, "H1", "")).containsExactly("60.0", "185.0", "75.0");
  }

  @Test
  void filesAreMovedAsTheyAreAndJoinAQueryThatAsksForTheReadBackFolder() {
    TestPlant plant =
        plant(
            "maxFiles: 4, offload: {to: files, folder: '"
                + Path.of("/read-back/tape").toAbsolutePath()
                + "'}",
            "");
    settle(plant);
    assertThat(values(plant, "A1", "")).containsExactly("30", "40", "50", "60");
    assertThat(values(plant, "A1", "readBack")).containsExactly("10", "20", "30", "40", "50", "60");
    assertThat(
            plant.figures(
                "A1", "readBack&function=consumption&from=2025-06-02T03:00Z&to=2025-06-02T04:00Z"))
        .containsExactly("03:00:00 T (consumption) 10.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"xml", "json", "parquet", "dbf, acceptLoss: true", "zenon, acceptLoss: true"})
  void cycleLeavesAsAnExportThatHasItsLatestSamples(String format, @TempDir Path temp)
      throws IOException {
    TestPlant plant =
        plant(
            "retention: PT9H, offload: {when: close, folder: '" + AWAY + "', to: " + format + "}",
            "");
    String extension = "." + ExportFormat.named(format.split(",", -1)[0]).extension();
    settle(plant);
    assertThat(plant.disk.files("Z" + extension)).hasSize(6);
    plant.push("A1", "T", "2025-06-02T01:59:59.999Z", "15");
    plant.disk.writeAll(
        plant.disk.files("Z" + extension).stream().sorted().toList().get(1), new byte[9]);
    plant.pass("PT2H");
    settle(plant);
    assertThat(values(plant, "A1", "")).containsExactly("30", "40", "50", "60");
    List<String> exported = new ArrayList<>();
    for (Path file : plant.disk.files("Z" + extension).stream().sorted().toList()) {
      ExportedFile.read(
          Files.write(temp.resolve("copy"), plant.disk.get(file)),
          (row, variable, type, unit, time, value, status) -> exported.add(value));
    }
    assertThat(exported).containsExactly("10", "15", "20", "30", "40", "50", "60");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void lotsAnnotationsAndOriginalsOutlastACycleThatLeavesAsAnExport(String format)
      throws IOException {
    String archive = "start: manual, cycle: PT1H, recording: {mode: manual}, retention: PT2H, ";
    TestPlant plant = TestPlant.withArchive(archive + offload(format));
    plant.historian.archives().start("A1", "Öl 7", Map.of("order", "4711"));
    plant.push("A1", "T", "2025-06-02T10:00:01Z", "1.5", "T", "2025-06-02T10:00:02Z", "2");
    plant.pass("PT1M");
    String at = "variable: T, time: '2025-06-02T10:00:01Z'";
    plant.correct(
        "A1",
        "{action: change, "
            + at
            + ", was: 1.5, value: 3}, {action: annotate, "
            + at
            + ", text: door open}");
    plant.pass("PT1H");
    settle(plant);
    Path extras = plant.disk.files(".extras").get(0);
    assertThat(extras.getFileName().toString())
        .isEqualTo(
            format.equals("csv") ? "20250602T100000Z.csv.extras" : "_20250602T100000Z.extras");
    // In the next cycle, so the first one's file stays as it was.
    plant.historian.archives().setLotAttributes("A1", Map.of("product", "oil"));
    plant.historian.archives().stop("A1");
    plant.pass("PT4H");
    settle(plant);

    assertThat(own(plant)).isEmpty();
    assertThat(plant.events).noneMatch(event -> event.startsWith("copy-kept"));
    JsonNode kept = new ObjectMapper().readTree(plant.disk.get(extras));
    assertThat(kept.at("/lots/0/name").asText()).isEqualTo("Öl 7");
    assertThat(kept.at("/lots/0/attributes"))
        .hasToString("{\"order\":\"4711\",\"product\":\"oil\"}");
    assertThat(kept.at("/annotations/0/note/text").asText()).isEqualTo("door open");
    assertThat(kept.get("corrected"))
        .hasToString(
            """
            [{"variable":"T","type":"REAL","time":"2025-06-02T10:00:01.000Z",\
            "original":[{"value":"1.5","status":["SPONT"]}]}]\
            """);
  }

  @Test
  void mirrorCatchesUpAfterAnOutageAndHoldsRetentionUntilThen() {
    TestPlant plant = plant("maxFiles: 1, copyTo: '" + AWAY + "'", "");
    plant.disk.away = AWAY;
    settle(plant);
    assertThat(values(plant, "A1", "")).hasSize(6);
    assertThat(plant.historian.retention().warnings())
        .singleElement()
        .asString()
        .contains("mirror");
    assertThat(plant.historian.retention().blockers())
        .contains(new RetentionBlocker("A1", false, true, false));
    plant.disk.away = null;
    settle(plant);
    plant.correct("A1", "{action: delete, variable: T, time: '2025-06-02T06:30:00Z', was: 60}");
    settle(plant);
    assertThat(plant.historian.retention().warnings()).isEmpty();
    List<Path> files = plant.disk.files(".arc");
    assertThat(files).hasSize(7);
    Path own = files.stream().filter(file -> !file.startsWith(AWAY)).findFirst().orElseThrow();
    assertThat(plant.disk.get(AWAY.resolve(own.subpath(1, own.getNameCount()))))
        .isEqualTo(plant.disk.get(own));
  }

  @Test
  void crashAtAnyStepOfAnOffloadLosesAndDoublesNothing() {
    for (int step = 0, crashes = 0; step == crashes; step++) {
      TestPlant plant = plant("name: x", "");
      settle(plant);
      plant.configure(
          "archives: [{id: A1, variables: [T], recording: {mode: manual}, cycle: PT1H, maxFiles: 4,"
              + " offload: {to: files, folder: '"
              + Path.of("/read-back").toAbsolutePath()
              + "'}}]");
      plant.disk.crashAt(plant.disk.operations() + step);
      try {
        plant.pass("PT1S");
      } catch (MemoryDisk.Crash expected) {
        crashes++;
      }
      plant.disk = plant.disk.afterPowerCut(new Random(step));
      plant.open(Map.of());
      settle(plant);
      assertThat(values(plant, "A1", "readBack"))
          .as("step " + step)
          .containsExactly("10", "20", "30", "40", "50", "60");
      assertThat(plant.disk.files(".arc")).as("step " + step).hasSize(6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "offload: {to: delete} | has no effect",
        "maxFiles: 1, offload: {to: files} | folder: is missing",
        "maxBytes: lots | not a size",
        "maxFiles: 1, offload: {to: dbf, folder: /x} | acceptLoss: must be true",
        "retention: P1D, ring: {samples: 5} | its own limit",
        "maxFiles: 1, offload: {to: sql} | either a JDBC url",
        "maxFiles: 1, offload: {to: sql, url: 'jdbc:x:y?password=z'} | may not hold the password",
        "maxFiles: 1, offload: {to: sql, dataSource: 'ldap://host/x'} | this server's"
      })
  void settingThatCannotWorkIsRefused(String keys, String reason) {
    assertThatThrownBy(() -> plant(keys, ""))
        .isInstanceOf(InvalidConfiguration.class)
        .hasMessageContaining(reason);
  }

  private static String offload(String to) {
    return "offload: {when: close, folder: '" + AWAY + "', to: " + to + "}";
  }

  private static String keysOf(String target) {
    return target.equals("mirror") ? MIRROR : offload(target);
  }

  private static List<Path> own(TestPlant plant) {
    return plant.disk.files(".arc").stream().filter(file -> !file.startsWith(AWAY)).toList();
  }

  private static List<Path> copies(TestPlant plant) {
    return plant.disk.files("").stream()
        .filter(file -> file.startsWith(AWAY) && file.toString().matches(".*\\.(arc|json)"))
        .toList();
  }

  private static void spoil(TestPlant plant, Path file) {
    byte[] bytes = plant.disk.get(file);
    bytes[bytes.length / 2] ^= 1;
    plant.disk.put(file, bytes);
  }

  private static List<String> warnings(TestPlant plant) {
    return plant.historian.retention().warnings();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mirror", "files", "json"})
  void damagedFileNeverReplacesItsSoundCopy(String target) {
    TestPlant plant = plant("retention: PT9H, " + keysOf(target), "");
    settle(plant);
    Path copy = copies(plant).get(0);
    byte[] sound = plant.disk.get(copy);
    spoil(plant, own(plant).get(0));
    plant.pass("PT1H");
    settle(plant);
    assertThat(own(plant)).hasSize(5);
    assertThat(plant.disk.get(copy)).isEqualTo(sound);
  }

  @ParameterizedTest
  @CsvSource({"mirror, damaged", "files, damaged", "json, damaged", "files, missing"})
  void unreadableFileWithoutACopyStaysAndTheOthersAreCopied(String target, String fault)
      throws IOException {
    TestPlant plant = plant("name: x", "");
    settle(plant);
    Path file = own(plant).get(0);
    byte[] sound = plant.disk.get(file);
    if (fault.equals("missing")) {
      plant.disk.delete(file);
    } else {
      spoil(plant, file);
    }
    plant.configure(
        "archives: [{id: A1, variables: [T], recording: {mode: manual}, cycle: PT1H, maxFiles: 1, "
            + keysOf(target)
            + "}]");
    settle(plant);
    assertThat(plant.world.log).isEmpty();
    assertThat(copies(plant)).hasSize(5);
    assertThat(warnings(plant)).singleElement().asString().contains(file + " is " + fault);
    assertThat(plant.events).filteredOn(event -> event.startsWith("cycle-withheld")).hasSize(1);
    plant.disk.put(file, sound);
    plant.pass("PT5M");
    settle(plant);
    assertThat(own(plant)).hasSize(1);
    assertThat(copies(plant)).hasSize(6);
    assertThat(warnings(plant)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mirror", "files", "json"})
  void copyThatHasGoneBadIsMadeAgainBeforeItsFileGoes(String target) {
    TestPlant plant = plant("retention: PT9H, " + keysOf(target), "");
    settle(plant);
    Path copy = copies(plant).get(0);
    byte[] sound = plant.disk.get(copy);
    spoil(plant, copy);
    plant.pass("PT1H");
    settle(plant);
    assertThat(own(plant)).hasSize(5);
    assertThat(plant.disk.get(copy)).isEqualTo(sound);
  }

  @Test
  void mirrorThatHasLostFilesCatchesUpWithoutARestart() throws IOException {
    TestPlant plant = plant(MIRROR, "");
    settle(plant);
    for (Path copy : copies(plant)) {
      plant.disk.delete(copy);
    }
    plant.pass("PT1M");
    assertThat(copies(plant)).hasSize(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mirror", "files", "json"})
  void mountPointWithoutItsDiskIsAwayUntilItIsMarked(String target) throws IOException {
    TestPlant plant = plant("retention: PT9H, " + keysOf(target), "");
    settle(plant);
    plant.restart(true, "PT1S");
    settle(plant);
    for (Path file : plant.disk.files("")) {
      if (file.startsWith(AWAY)) {
        plant.disk.delete(file);
      }
    }
    plant.pass("PT1H");
    settle(plant);
    assertThat(own(plant)).hasSize(6);
    assertThat(copies(plant)).isEmpty();
    assertThat(warnings(plant)).singleElement().asString().contains(MARKER + " is missing");
    plant.disk.put(MARKER, new byte[0]);
    settle(plant);
    assertThat(own(plant)).hasSize(5);
    assertThat(copies(plant)).hasSize(6);
    assertThat(warnings(plant)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mirror", "files", "json"})
  void anotherServerWritesOnlyWhenGivenTheFolderAndKeepsWhatItLacks(String target) {
    TestPlant first = plant(keysOf(target), "");
    first.push("A1", "T", "2025-06-02T01:40:00Z", "11");
    settle(first);
    byte[] complete = first.disk.get(copies(first).get(0));
    TestPlant second = plant(keysOf(target), "");
    // More samples than the copy has, and still not all of them.
    second.push("A1", "T", "2025-06-02T01:50:00Z", "12", "T", "2025-06-02T01:51:00Z", "13");
    second.configure(archives("maxFiles: 1, " + keysOf(target), ""));
    first.disk.files("").stream()
        .filter(file -> file.startsWith(AWAY))
        .forEach(file -> second.disk.put(file, first.disk.get(file)));
    settle(second);
    assertThat(own(second)).hasSize(6);
    assertThat(warnings(second)).singleElement().asString().contains("empty the file " + MARKER);
    second.disk.put(MARKER, new byte[] {-1, -2, '\r', 0, '\n', 0});
    settle(second);
    assertThat(own(second)).hasSize(1);
    assertThat(copies(second))
        .hasSize(7)
        .filteredOn(file -> file.toString().contains("-kept1."))
        .map(second.disk::get)
        .containsExactly(complete);
    assertThat(second.events).anyMatch(event -> event.startsWith("copy-kept"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mirror", "files", "json"})
  void olderFileThatIsPutBackLeavesTheFullerCopyBesideItsOwn(String target) {
    TestPlant plant = plant(keysOf(target), "");
    settle(plant);
    byte[] older = plant.disk.get(own(plant).get(0));
    plant.push("A1", "T", "2025-06-02T01:40:00Z", "11");
    settle(plant);
    assertThat(copies(plant)).hasSize(6);
    byte[] fuller = plant.disk.get(copies(plant).get(0));
    plant.disk.put(own(plant).get(0), older);
    plant.restart(false, "PT1S");
    settle(plant);
    assertThat(copies(plant)).hasSize(7).map(plant.disk::get).contains(fuller);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mirror", "files", "json"})
  void purgeReachesTheCopy(String target) throws IOException {
    String archive =
        "archives: [{id: A1, variables: [%s], recording: {mode: manual}, cycle: PT1H, %s}]";
    TestPlant plant = plant(keysOf(target), "");
    plant.configure(
        "variables: [{name: U, type: INT}]\n" + archive.formatted("T, U", keysOf(target)));
    plant.push("A1", "U", "2025-06-02T01:40:00Z", "11");
    settle(plant);
    int before = plant.disk.get(copies(plant).get(0)).length;
    plant.configure(archive.formatted("T", keysOf(target)));
    assertThat(plant.historian.folders().purge("A1", "U", () -> {}).orElseThrow())
        .contains("does not reach");
    assertThat(plant.events).anyMatch(event -> event.startsWith("purge-incomplete"));
    settle(plant);
    assertThat(copies(plant)).hasSize(6);
    assertThat(plant.disk.get(copies(plant).get(0))).hasSizeLessThan(before);
  }

  @Test
  void jumpThatComesWhileAnEarlierOneIsConfirmedStaysUnconfirmed() throws IOException {
    Retention retention = plant("retention: P1D", "").historian.retention();
    retention.clockJumped("the first jump");
    retention.confirmJump(first -> retention.clockJumped("the second jump"));
    assertThat(retention.warnings()).singleElement().asString().contains("the second jump");
  }

  @Test
  void cyclesExpireOnlyWhenEveryPauseOfTheirArchiveIsClosed() {
    TestPlant plant = plant("retention: PT5H", "");
    Retention retention = plant.historian.retention();
    RetentionControl.Pause first = retention.pause("A1");
    RetentionControl.Pause second = retention.pause("A1");
    first.close();
    first.close();
    settle(plant);
    assertThat(values(plant, "A1", "")).hasSize(6);
    second.close();
    try (RetentionControl.Pause unused = retention.pause("B1")) {
      settle(plant);
    }
    assertThat(values(plant, "A1", "")).containsExactly("50", "60");
  }

  @Test
  void unexpectedFailureInOneArchiveDoesNotStopTheRetentionOfTheOthers() throws IOException {
    TestPlant plant =
        plant("name: x", "{id: B1, variables: [T], recording: {mode: manual}, cycle: PT1H}");
    plant.push("B1", "T", "2025-06-02T01:30:00Z", "1");
    settle(plant);
    plant.configure(
        archives(
            "retention: PT0S",
            "{id: B1, variables: [T], recording: {mode: manual}, cycle: PT1H, retention: PT0S}"));
    plant.expectsInternalErrors = true;
    AtomicBoolean failed = new AtomicBoolean();
    plant
        .historian
        .retention()
        .runDue(
            () -> {
              if (!failed.getAndSet(true)) {
                throw new IllegalStateException("a bug");
              }
              return plant.historian.histories().snapshot();
            });
    assertThat(plant.events).singleElement().asString().contains("retention failed", "a bug");
    assertThat(plant.world.log).singleElement().asString().startsWith("retention cycles-deleted");
  }
}
