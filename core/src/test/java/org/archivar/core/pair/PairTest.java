package org.archivar.core.pair;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.archivar.core.MemoryDisk;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PairTest {
  private static final String PLANT =
      """
      connections: [{name: P, driver: opcua, url: "opc.tcp://127.0.0.1:1", writable: true}]
      variables:
        - {name: T, type: DINT, connection: P, address: t}
        - {name: L, type: STRING, connection: P, address: l}
        - {name: F, type: BOOL, connection: P, address: f}
      """;

  private TestPair pair;
  private TestPair.Node a;
  private TestPair.Node b;

  /** T counts the quarters of a second. */
  private void begin(String archives) {
    pair = new TestPair(PLANT + "archives: [" + archives + "]");
    a = pair.a;
    b = pair.b;
    pair.plc("T", 0);
    pair.plc("L", "L0");
    pair.plc("F", 0);
    pair.program = () -> pair.plc("T", pair.millis() / 250);
    pair.pass(4);
    assertThat(pair.leader()).isSameAs(a);
  }

  private static String cyclic(String more) {
    return "{id: A1, variables: [T], recording: {mode: cyclic, interval: PT0.5S" + more + "}";
  }

  private static final String TICKS = cyclic("") + "}";
  private static final String CHANGES = "{id: C1, variables: [T], recording: {mode: change}}";
  private static final String LOTS = cyclic("") + ", lotVariable: L, lotOnChange: true}";

  private static String clock(long millis) {
    return TestPlant.clock(Times.parse(TestPair.START, ZoneOffset.UTC) + millis);
  }

  /** A tick is taken before the value of its own moment arrives. */
  private static List<String> ticks(long from, long until) {
    return LongStream.iterate(from, time -> time <= until, time -> time + 500)
        .mapToObj(time -> clock(time) + " T " + (time / 250 - 1))
        .toList();
  }

  private static List<String> upTo(List<String> samples, long millis) {
    return samples.stream()
        .filter(line -> line.substring(0, line.indexOf(' ')).compareTo(clock(millis)) <= 0)
        .toList();
  }

  private void assertEveryTickOnce(long until) {
    for (TestPair.Node node : List.of(a, b)) {
      assertThat(upTo(node.samples("A1"), until))
          .filteredOn(line -> !line.startsWith("10:00:00 "))
          .containsExactlyElementsOf(ticks(500, until));
    }
  }

  private void assertEveryChangeOnce(long until) {
    for (TestPair.Node node : List.of(a, b)) {
      assertThat(
              node.samples("C1").stream()
                  .map(line -> line.substring(line.indexOf('T') + 2))
                  .limit(until / 250))
          .containsExactlyElementsOf(
              LongStream.range(0, until / 250).mapToObj(Long::toString).toList());
    }
  }

  private void settle() {
    pair.pass(160);
    assertThat(a.pair.faults()).isEmpty();
    assertThat(b.pair.faults()).isEmpty();
  }

  @Test
  void leadersSamplesAreTheRecordOnBothNodes() {
    begin(TICKS);
    pair.program =
        () -> {
          a.plant.plc("T", 1);
          b.plant.plc("T", 2);
        };
    pair.pass(60);
    assertThat(b.plant.samples("A1").subList(10, 100))
        .allMatch(line -> line.endsWith(" T 1"))
        .isEqualTo(a.plant.samples("A1").subList(10, 100));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachNodeGoesDownInTurnAndBothEndWithEveryTickOnce(boolean cleanly) {
    begin(TICKS + "," + CHANGES);
    for (TestPair.Node node : List.of(a, b)) {
      pair.pass(10.75);
      if (cleanly) {
        node.stop();
      } else {
        node.kill();
      }
      pair.pass(10);
      assertThat(pair.leader()).isNotNull().isNotSameAs(node);
      pair.pass(10);
      node.start();
    }
    long end = pair.millis() + 5_000;
    settle();
    assertEveryTickOnce(end);
    assertEveryChangeOnce(end);
  }

  @Test
  void restartOfTheStandbyLeavesNoTrace() {
    begin(TICKS);
    pair.pass(6);
    b.kill();
    pair.pass(30);
    b.start();
    settle();
    assertThat(b.plant.samples("A1", TestPlant.query("original=true")).subList(10, 300))
        .noneMatch(line -> line.contains("BIT") || line.contains("OFF"));
    assertEveryTickOnce(100_000);
  }

  @ParameterizedTest
  @ValueSource(longs = {-30_000, -3_000, 20_000})
  void takeoverLosesNoChangeWhereThePlcsClockIsOff(long skew) {
    begin(CHANGES);
    pair.program =
        () -> {
          // As a clock drifts: never backwards.
          pair.skew = skew < 0 ? Math.max(skew, pair.skew - 200) : Math.min(skew, pair.skew + 200);
          pair.plc("T", pair.millis() / 250);
        };
    pair.pass(100.75);
    a.kill();
    pair.pass(30);
    a.start();
    settle();
    assertEveryChangeOnce(200_000);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void withoutTheDatabaseBothRecordAndNeitherLeads(boolean connected) {
    begin(TICKS + "," + CHANGES);
    pair.databaseUp = false;
    pair.connected = connected;
    pair.pass(30);
    assertThat(pair.leader()).isNull();
    assertThat(a.samples("A1")).contains(clock(32_000) + " T 127");
    assertThat(b.samples("A1")).contains(clock(32_000) + " T 127");
    pair.databaseUp = true;
    pair.connected = true;
    settle();
    assertEveryTickOnce(100_000);
    assertEveryChangeOnce(100_000);
  }

  @Test
  void standbyFillsInWhereOnlyTheLeaderHadLostThePlc() {
    begin(TICKS + "," + CHANGES);
    pair.pass(6);
    a.disconnect();
    pair.pass(200);
    a.reconnect();
    settle();
    for (TestPair.Node node : List.of(a, b)) {
      assertThat(upTo(node.samples("A1"), 250_000))
          .doesNotHaveDuplicates()
          .noneMatch(line -> line.contains("INVALID") && !line.startsWith("10:00:00 "))
          .containsAll(ticks(500, 250_000));
    }
    assertEveryChangeOnce(250_000);
  }

  @Test
  void standbysStaleValuesDoNotHideThatThePlcWasLost() {
    begin(TICKS);
    pair.pass(6);
    pair.program = () -> {};
    a.disconnect();
    pair.pass(3);
    b.disconnect();
    settle();
    assertThat(b.samples("A1")).contains("10:00:11 T - INVALID").doesNotContain("10:00:11 T 40");
  }

  @Test
  void valueDoesNotSeemToHoldWhenABlindNodeTakesOver() {
    begin(CHANGES);
    pair.program = () -> {};
    b.disconnect();
    pair.pass(200);
    a.kill();
    pair.pass(10);
    assertThat(b.samples("C1")).last().asString().matches("10:03:2.* T - INVALID");
  }

  @Test
  void timeThatNeitherWatchedIsMarkedOnceWhereTheLastWentDown() {
    begin(TICKS);
    pair.pass(6);
    a.kill();
    pair.pass(3);
    b.kill();
    pair.pass(20);
    a.start();
    pair.pass(20);
    assertThat(a.samples("A1")).contains("10:00:10.001 T - OFF");
    b.start();
    settle();
    for (TestPair.Node node : List.of(a, b)) {
      assertThat(node.samples("A1"))
          .filteredOn(line -> line.contains("OFF"))
          .containsExactly("10:00:13.001 T - OFF");
      assertThat(node.samples("A1"))
          .containsAll(ticks(500, 13_000))
          .containsAll(ticks(33_500, 100_000));
    }
  }

  @Test
  void fillGapsFillsOnlyWhatNeitherWatched() {
    begin(cyclic(", fillGaps: all") + "}");
    pair.pass(6);
    a.kill();
    pair.pass(3);
    b.kill();
    pair.pass(20);
    a.start();
    pair.pass(20);
    b.start();
    settle();
    for (TestPair.Node node : List.of(a, b)) {
      List<String> samples = upTo(node.samples("A1"), 60_000);
      assertThat(samples).containsAll(ticks(500, 13_000)).hasSize(121);
      assertThat(samples).filteredOn(line -> line.contains("ALT_VAL")).hasSize(39);
    }
  }

  @Test
  void lotsThatChangeDuringATakeoverAgree() {
    begin(LOTS);
    pair.pass(6.5);
    pair.plc("L", "L1");
    pair.pass(0.25);
    a.kill();
    pair.pass(2.25);
    pair.plc("L", "L2");
    pair.pass(17);
    pair.plc("L", "L3");
    pair.pass(5);
    a.start();
    settle();
    assertThat(a.lots())
        .isEqualTo(b.lots())
        .containsExactly(
            "L0 10:00:00 10:00:10.501",
            "L1 10:00:10.501 10:00:13.001",
            "L2 10:00:13.001 10:00:30.001",
            "L3 10:00:30.001 open");
  }

  @Test
  void clientsLotOutlivesTheLeaderThatBeganIt() {
    begin("{id: A1, variables: [T], start: manual, recording: {mode: cyclic, interval: PT0.5S}}");
    a.command(historian -> historian.archives().start("A1", "B-17", Map.of("recipe", "red")));
    a.kill();
    pair.pass(16);
    b.command(historian -> historian.archives().stop("A1"));
    a.start();
    settle();
    assertThat(a.lots()).isEqualTo(b.lots()).containsExactly("B-17 10:00:04 10:00:20.002");
    assertThat(a.plant.lots("").get(0).attributes()).containsEntry("recipe", "red");
    assertThat(a.samples("A1"))
        .isEqualTo(b.samples("A1"))
        .containsAll(ticks(4_500, 20_000))
        .last()
        .isEqualTo("10:00:20.001 T - OFF");
    assertThat(a.plant.cycles("A1")).isEqualTo(b.plant.cycles("A1"));
    assertThat(a.plant.historian.archives().state("A1").isRunning()).isFalse();
  }

  @Test
  void onlyTheLeaderAnswersAHandshakeAndTheNextTakesOneThatStands() {
    begin(
        "{id: A1, variables: [T], recording: {mode: trigger, triggerVariable: F, resetTrigger:"
            + " true}}");
    pair.plc("F", 1);
    pair.pass(0.25);
    pair.plc("F", 0);
    assertThat(a.plant.world.log).containsExactly("reset F");
    // The standby had it before the PLC was answered.
    assertThat(b.samples("A1")).hasSize(1);
    pair.pass(2);
    a.kill();
    pair.plc("F", 1);
    pair.pass(3);
    assertThat(b.plant.world.log).isEmpty();
    pair.pass(7);
    assertThat(b.plant.world.log).containsExactly("reset F");
    assertThat(b.samples("A1")).hasSize(2);
  }

  @Test
  void actionsOfAnEventBetweenTwoLeadersAreRunOnceByTheSecond() {
    begin(
        "{id: A1, variables: [T], start: manual, runVariable: F, recording: {mode: change},"
            + " onStart: [{write: T, value: 1}], onEnd: [{write: T, value: 2}]}");
    pair.plc("F", 1);
    pair.pass(5);
    a.kill();
    pair.pass(1);
    pair.plc("F", 0);
    pair.pass(10);
    assertThat(a.plant.world.log)
        .filteredOn(line -> line.endsWith("Write"))
        .containsExactly("start null Write");
    assertThat(b.plant.world.log)
        .filteredOn(line -> line.endsWith("Write"))
        .containsExactly("end null Write");
  }

  @Test
  void lotThatAClientHasStartedAgainstTheRunVariableOutlastsRestartsOfBothNodes() {
    begin("{id: A1, variables: [T], start: manual, runVariable: F, recording: {mode: change}}");
    pair.plc("F", 0);
    pair.pass(2);
    b.kill();
    a.command(historian -> historian.archives().start("A1", "L7", Map.of()));
    pair.pass(2);
    for (TestPair.Node node : List.of(b, a)) {
      node.start();
      pair.plc("F", 0);
      pair.pass(5);
      (node == b ? a : b).kill();
      pair.pass(10);
      assertThat(node.plant.historian.archives().state("A1").lot())
          .isNotNull()
          .extracting(Lot::name)
          .isEqualTo("L7");
    }
    a.kill();
    a.start();
    pair.plc("F", 1);
    pair.pass(10);
    a.kill();
    pair.plc("F", 0);
    a.start();
    pair.plc("F", 0);
    pair.pass(10);
    assertThat(a.plant.historian.archives().state("A1").isRunning()).isFalse();
  }

  @Test
  void standInThatGoesDownTellsOfTheActionsThatWaitedForALeader() {
    begin(
        "{id: A1, variables: [T], start: manual, runVariable: F, recording: {mode: change},"
            + " onStart: [{write: T, value: 1}]}");
    b.kill();
    pair.databaseUp = false;
    pair.pass(10);
    pair.plc("F", 1);
    a.stop();
    assertThat(a.plant.events)
        .anyMatch(event -> event.startsWith("action-failed: the actions at the start"));
  }

  @Test
  void pushesAndCorrectionsReachBothWhereverTheyAreMade() {
    begin("{id: A1, variables: [T], start: manual, recording: {mode: manual}}");
    b.plant.push("A1", "T", "2025-06-02T09:00:00Z", "1");
    assertThat(a.samples("A1")).containsExactly("09:00:00 T 1");
    b.kill();
    pair.pass(2);
    a.plant.push("A1", "T", "2025-06-01T09:30:00Z", "2");
    a.plant.correct(
        "A1", "{action: change, variable: T, time: '2025-06-02T09:00:00Z', was: 1, value: 3}");
    b.start();
    pair.pass(3);
    assertThat(b.samples("A1"))
        .isEqualTo(a.samples("A1"))
        .containsExactly("09:30:00 T 2", "09:00:00 T 3 MAN_VAL");
  }

  @Test
  void clearingReachesAPartnerThatWasAway() {
    begin(cyclic("") + ", clearVariable: F}");
    pair.pass(6);
    b.kill();
    pair.pass(2);
    pair.plc("F", 1);
    pair.pass(0.25);
    pair.plc("F", 0);
    b.start();
    settle();
    assertThat(upTo(b.samples("A1"), 20_000)).isEqualTo(ticks(12_500, 20_000));
  }

  @Test
  void newNodeGetsAllHistoryAndTheFiguresOfWhatHasExpired() {
    begin(
        cyclic("")
            + ", cycle: PT1M, retention: PT2M},{id: M1, recording: {mode: aggregate, source: A1,"
            + " interval: PT1M, functions: [count]}}");
    pair.pass(300);
    assertThat(b.plant.cycles("A1").get(0))
        .isEqualTo(a.plant.cycles("A1").get(0))
        .startsWith("10:03:00");
    b.kill();
    b.plant.disk = new MemoryDisk();
    b.start();
    pair.pass(20);
    assertThat(upTo(b.samples("A1"), 320_000)).isEqualTo(upTo(a.samples("A1"), 320_000));
    assertThat(b.samples("M1")).isEqualTo(a.samples("M1")).hasSize(5);
  }

  @Test
  void standbysArchiveIsWholeByItself() throws IOException {
    begin(TICKS);
    pair.pass(26.25);
    b.kill();
    TestPlant single = new TestPlant("2025-06-02T10:01:00Z", PLANT + "archives: [" + TICKS + "]");
    single.disk = b.plant.disk;
    single.open(Map.of());
    Pair.leave(single.historian);
    assertThat(single.samples("A1"))
        .filteredOn(line -> line.contains("OFF"))
        .containsExactly("10:00:30.001 T - OFF");
    assertThat(single.historian.histories().snapshot().store("A1").changes().heldFrom())
        .isEqualTo(Times.END);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void whateverFailsWhileOneNodeRunsBothEndAlike(int seed) {
    begin(LOTS + "," + CHANGES);
    Random random = new Random(seed);
    List<String> names = new ArrayList<>(List.of("L0"));
    for (int round = 0; round < 40; round++) {
      TestPair.Node node = random.nextBoolean() ? a : b;
      switch (random.nextInt(6)) {
        case 0 -> pair.connected = !pair.connected;
        case 1 -> pair.databaseUp = !pair.databaseUp;
        case 2 -> {
          names.add("L" + names.size());
          pair.plc("L", names.get(names.size() - 1));
        }
        default -> {
          if (!node.up) {
            node.start();
          } else if (a.up && b.up && random.nextBoolean()) {
            node.kill();
          } else if (a.up && b.up) {
            node.stop();
          }
        }
      }
      pair.pass(0.5 + random.nextInt(48) / 4.0);
    }
    pair.connected = true;
    pair.databaseUp = true;
    Stream.of(a, b).filter(node -> !node.up).forEach(TestPair.Node::start);
    long end = pair.millis();
    settle();
    assertEveryTickOnce(end);
    assertEveryChangeOnce(end);
    assertThat(a.lots()).isEqualTo(b.lots());
    assertThat(a.plant.lots("")).extracting(Lot::name).isEqualTo(names);
  }

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("archivar.seeds", 6));
  }

  @Test
  void triggerThatTheOtherLeaderHasAnsweredMeanwhileIsANewSet() {
    begin(
        "{id: A1, variables: [T], recording: {mode: trigger, triggerVariable: F, resetTrigger:"
            + " true}}");
    a.plant.world.writesRefused = true;
    pair.plc("F", 1);
    pair.pass(0.5);
    a.plant.world.writesRefused = false;
    pair.databaseUp = false;
    a.pair.stepDown(false);
    pair.pass(1);
    pair.plc("F", 0);
    pair.plc("F", 1);
    pair.databaseUp = true;
    pair.pass(3);
    assertThat(a.plant.world.log).containsExactly("reset F");
    assertThat(a.samples("A1")).hasSize(2);
  }

  @Test
  void clockThatJumpsAheadGetsNoSubstitutes() {
    begin(cyclic(", fillGaps: all") + "}");
    Stream.of(a, b).forEach(node -> node.plant.setClockBy("PT1H"));
    settle();
    assertThat(b.samples("A1"))
        .noneMatch(line -> line.contains("ALT_VAL"))
        .filteredOn(line -> line.contains("OFF"))
        .hasSize(1);
  }

  @Test
  void pushOfWhatAStandInHasRecordedIsADuplicate() {
    begin(CHANGES);
    pair.databaseUp = false;
    pair.pass(10);
    assertThat(a.plant.samples("C1")).contains("10:00:12 T 48 BIT55");
    assertThat(a.plant.push("C1", "T", "2025-06-02T10:00:12Z", "48").stored()).isZero();
  }

  @Test
  void actionsOfALeaderThatWasOutOfReachAreNotRunAgain() {
    begin(
        "{id: A1, variables: [T], start: manual, runVariable: F, recording: {mode: change},"
            + " onStart: [{write: T, value: 1}]}");
    pair.connected = false;
    pair.plc("F", 1);
    pair.pass(5);
    a.kill();
    pair.pass(10);
    assertThat(pair.leader()).isSameAs(b);
    assertThat(b.plant.world.log).noneMatch(line -> line.endsWith("Write"));
  }

  @Test
  void leaderThatHasBeenDownCopiesNothingUntilItHasHeardItsPartner() {
    begin(cyclic("") + ", cycle: PT10S, copyTo: /mirror}");
    b.kill();
    pair.pass(20);
    a.kill();
    b.start();
    pair.pass(20);
    assertThat(pair.leader()).isSameAs(b);
    assertThat(b.plant.disk.exists(Path.of("/mirror/A1"))).isFalse();
    a.start();
    pair.pass(5);
    assertThat(b.plant.disk.exists(Path.of("/mirror/A1"))).isTrue();
  }
}
