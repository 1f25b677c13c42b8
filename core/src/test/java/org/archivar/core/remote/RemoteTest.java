package org.archivar.core.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.archivar.core.TestPlant.clock;
import static org.archivar.core.TestPlant.io;
import static org.archivar.core.TestPlant.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.Secrets;
import org.archivar.core.config.Section;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.export.Export;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.Position;
import org.archivar.core.query.QueryKind;
import org.archivar.core.query.SampleCount;
import org.archivar.core.query.SampleQuery;
import org.archivar.core.query.Warning;
import org.archivar.core.sample.Status;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two historians, of which the hub reads the other as north. */
class RemoteTest {
  private static final String REMOTE =
      "remotes: [{alias: north, url: 'http://north/archivar', token: tok3n}]";
  private static final String PLANT =
      """
      variables:
        - {name: T, type: LREAL, unit: °C, identification: TI-1}
        - {name: N, type: ULINT}
        - {name: S, type: WSTRING}
      archives:
        - {id: A1, variables: [T, N, S], recording: {mode: change}, start: manual}
        - {id: L1, variables: [T], recording: {mode: change}, start: manual}
      """;

  private final TestPlant hub = new TestPlant("2025-06-02T10:00:00Z", PLANT + REMOTE);
  private final TestPlant north =
      new TestPlant("2025-06-02T10:00:00Z", PLANT + "zone: Europe/Berlin\n" + REMOTE);
  private final List<Integer> replies = new ArrayList<>();
  private UnaryOperator<Transport.Response> line = response -> response;
  private int awayAfter = Integer.MAX_VALUE;

  private ArchiveRouter network() {
    return new ArchiveRouter(
        hub.historian.histories(),
        hub.document(),
        (remote, route, body) -> {
          if (replies.size() >= awayAfter) {
            throw new IOException("the cable is out");
          }
          byte[] reply =
              io(
                  new RemoteResponder(north.historian.histories(), north.document())
                      .accept(requireNonNull(body)));
          replies.add(reply.length);
          return line.apply(new Transport.Response(200, reply));
        },
        Runnable::run);
  }

  private void pass(String duration) {
    hub.pass(duration);
    north.pass(duration);
  }

  private void lot(TestPlant plant, String name) {
    plant.historian.archives().start("L1", name, Map.of("order", name));
    pass("PT1M");
    plant.historian.archives().stop("L1");
  }

  /** A sample of T each second, with the second as its value. */
  private static void fill(TestPlant plant, String from, int count) {
    Push push = plant.historian.input().push("A1");
    long start = Times.parse("2025-06-" + from + "Z", ZoneOffset.UTC);
    for (int i = 0; i < count; i++) {
      push.add("T", Times.format(start + i * 1000L), "" + i, Status.SPONT);
    }
    push.commit();
  }

  private static List<String> lines(Answer answer, int page) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Position at = Position.START; at != null; ) {
      at =
          answer.read(
              at,
              page,
              (series, samples, row) -> lines.add(TestPlant.line(series, samples.get(row))));
    }
    return lines;
  }

  private List<String> read(String id, QueryKind subject, String query) throws IOException {
    return lines(network().page(id, subject, query(query)), 7);
  }

  private List<String> lots(String query) throws IOException {
    List<String> found = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      LotPage page = network().lots(query(query), "1", cursor);
      page.lots()
          .forEach(
              each ->
                  found.add(
                      String.join("+", each.archives())
                          + " "
                          + each.lot().name()
                          + " "
                          + clock(each.span().start())
                          + " "
                          + clock(each.span().end())));
      cursor = page.next() == null ? null : page.next().cursor();
    }
    return found;
  }

  private static ExportRequest request(String query, String format) {
    return new ExportRequest(query(query), ExportOptions.NONE.with(ExportOption.FORMAT, format));
  }

  private static byte[] bytes(Export export) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    export.stream(out, IOException::toString, warnings -> {});
    return out.toByteArray();
  }

  private static void assertRefused(ThrowingCallable call, Refusal.Reason reason, String message) {
    assertThatThrownBy(call)
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.reason()).isEqualTo(reason));
  }

  private void pushOddValues() {
    Push push = north.historian.input().push("A1");
    push.add("T", "2025-06-02T09:00:00.001Z", "NaN", Status.INVALID);
    push.add("T", "2025-06-02T09:00:00.001Z", "-0.0", Status.SPONT);
    push.add("T", "2025-06-02T09:00:01Z", null, Status.INVALID);
    push.add("N", "2025-06-02T09:00:02Z", "18446744073709551615", Status.MAN_VAL);
    push.add("S", "2025-06-02T09:00:03Z", "=Öl\n\"😀\"", Status.SPONT);
    push.add("S", "2025-06-02T09:00:04Z", "", Status.SPONT);
    push.commit();
  }

  @Test
  void valuesTimesAndStatusArriveExactlyOnPagesOfAnySize() throws IOException {
    pushOddValues();
    assertThat(north.samples("A1")).hasSize(6).contains("09:00:02 N 18446744073709551615 MAN_VAL");
    for (int page : new int[] {1, 4, 100}) {
      assertThat(lines(network().page("north:A1", QueryKind.SAMPLES, Selection.ALL), page))
          .isEqualTo(north.samples("A1"));
    }
    assertThat(network().count("north:A1", Selection.ALL, Position.START))
        .isEqualTo(new SampleCount(6, 2, null, List.of()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "zenon", "xml", "json", "parquet"})
  void exportIsTheFileThatTheRemoteWouldWrite(String format) throws IOException {
    pushOddValues();
    for (String query : List.of("", "variable=T&function=count&interval=PT1H")) {
      assertThat(bytes(network().export("north:A1", request(query, format))))
          .isEqualTo(
              bytes(
                  new Export(
                      north.historian.histories(),
                      Identifications.of(north.document()),
                      "A1",
                      request(query, format))));
    }
  }

  @Test
  void onlyTheFiguresTravelAndTheZoneIsTheArchives() throws IOException {
    fill(north, "01T21:00:00", 7200);
    assertThat(read("north:A1", QueryKind.AGGREGATES, "variable=T&function=max&interval=P1D"))
        .containsExactly("22:00:00 T (max) 3599.0", "22:00:00 T (max) 7199.0");
    assertThat(replies).singleElement().satisfies(size -> assertThat(size).isLessThan(400));
  }

  @Test
  void profileIsThatOfTheNodeThatIsAsked() throws IOException {
    fill(north, "02T09:00:00", 10);
    hub.configure("profiles: [{name: high, variable: T, minValue: 8, function: [sum]}]");
    assertThat(read("north:A1", QueryKind.SAMPLES, "profile=high"))
        .containsExactly("09:00:08 T 8.0", "09:00:09 T 9.0");
    assertThat(read("north:A1", QueryKind.AGGREGATES, "profile=high"))
        .containsExactly("09:00:00 T (sum) 17.0");
  }

  @Test
  void lotsOfAllNodesAreFilteredAndPagedAsOneList() throws IOException {
    lot(hub, "a");
    lot(north, "b");
    lot(north, "a");
    lot(hub, "c");
    assertThat(lots(""))
        .containsExactly(
            "L1 a 10:00:00 10:01:00.001",
            "north:L1 b 10:01:00 10:02:00.001",
            "north:L1 a 10:02:00.001 10:03:00.001",
            "L1 c 10:03:00 10:04:00.001");
    assertThat(lots("lastLots=2")).isEqualTo(lots("").subList(2, 4));
    assertThat(lots("lotArchive=north:*")).isEqualTo(lots("").subList(1, 3));
    assertThat(lots("lotArchive=north:L1&lotArchive=L1&attribute=order=b"))
        .isEqualTo(lots("").subList(1, 2));
    assertThat(lots("merge&lot=a&from=2025-06-02T10:02:30Z"))
        .containsExactly("L1+north:L1 a 10:00:00 10:03:00.001");
    assertThat(lots("lotArchive=north:L1&from=2025-06-02T12:02:30&relation=clip"))
        .containsExactly("north:L1 a 10:02:30 10:03:00.001");
    hub.plc("S", "a");
    north.plc("S", "b");
    assertThat(lots("lotFrom=S")).hasSize(2).allMatch(line -> line.contains(" a "));
    assertThat(lots("lotFrom=S&lotArchive=north:L1")).singleElement().asString().contains(" b ");
  }

  @Test
  void lotOfOneNodeSelectsSamplesOfAnother() throws IOException {
    lot(hub, "a");
    lot(north, "b");
    fill(hub, "02T10:00:00", 120);
    fill(north, "02T10:00:00", 120);
    assertThat(
            read("north:A1", QueryKind.AGGREGATES, "variable=T&function=max&lotArchive=L1&lot=a"))
        .containsExactly("10:00:00 T (max) 60.0");
    assertThat(
            read("A1", QueryKind.AGGREGATES, "variable=T&function=min&lotArchive=north:L1&lot=b"))
        .containsExactly("10:01:00 T (min) 60.0");
    assertThat(read("north:A1", QueryKind.SAMPLES, "lotArchive=L1&lot=b")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"north:A1,L1", "north:A1,north:L1", "A1,north:L1"})
  void jobKeepsItsLotWhenAnotherBecomesTheLast(String archive, String lots) throws IOException {
    TestPlant owner = lots.equals("L1") ? hub : north;
    lot(owner, "first");
    fill(archive.equals("A1") ? hub : north, "02T10:00:00", 100);
    Export export = network().export(archive, request("lastLots=1&lotArchive=" + lots, "csv"));
    byte[] file = bytes(export);
    lot(owner, "second");
    assertThat(export.name().numbered(1)).isEqualTo("first.csv");
    assertThat(new String(file, UTF_8).lines()).hasSize(62);
    assertThat(export.request().selection().has(Filter.LAST_LOTS)).isFalse();
    assertThat(bytes(network().export(archive, export.request()))).isEqualTo(file);
  }

  @Test
  void remoteThatIsAwayIsAWarningBesideOthersAndARefusalAlone() throws IOException {
    lot(hub, "a");
    awayAfter = 0;
    String away = "remote north (http://north/archivar) is away: the cable is out";
    LotPage page = network().lots(Selection.ALL, null, null);
    assertThat(page.lots()).hasSize(1);
    assertThat(page.warnings())
        .containsExactly(new Warning("unreachable", "lots are left out: " + away));
    assertThat(network().directory().archives(null, false))
        .singleElement()
        .satisfies(entry -> assertThat(entry.get("fault").asText()).isEqualTo(away));
    assertRefused(() -> lots("lotArchive=north:L1"), Refusal.Reason.REMOTE_AWAY, away);
    assertRefused(() -> read("north:A1", QueryKind.SAMPLES, ""), Refusal.Reason.REMOTE_AWAY, away);
    assertRefused(
        () -> read("A1", QueryKind.SAMPLES, "lotArchive=north:L1"),
        Refusal.Reason.REMOTE_AWAY,
        away);
  }

  @Test
  void replyThatIsCutOrChangedAnywhereGivesNoOtherSample() throws IOException {
    pushOddValues();
    List<String> whole = read("north:A1", QueryKind.SAMPLES, "");
    for (int i = 0; i < replies.get(0); i++) {
      int at = i;
      line = response -> new Transport.Response(200, Arrays.copyOf(response.body(), at));
      assertRefused(
          () -> read("north:A1", QueryKind.SAMPLES, ""), Refusal.Reason.REMOTE_AWAY, "broken off");
      line =
          response -> {
            response.body()[at] ^= 0x10;
            return response;
          };
      // Some bytes of a gzip header mean nothing.
      Throwable failure =
          catchThrowable(
              () -> assertThat(read("north:A1", QueryKind.SAMPLES, "")).isEqualTo(whole));
      assertThat(failure == null || failure instanceof Refusal).as("%d: %s", at, failure).isTrue();
    }
  }

  @Test
  void signsOfLifeBeforeAReplyAreNoPartOfIt() throws IOException {
    pushOddValues();
    line =
        response ->
            new Transport.Response(
                200,
                ByteBuffer.allocate(response.body().length + 9).put(9, response.body()).array());
    assertThat(read("north:A1", QueryKind.SAMPLES, "")).isEqualTo(north.samples("A1"));
  }

  @Test
  void breakBetweenPartsNeverLooksLikeTheEnd() throws IOException {
    fill(north, "01T00:00:00", RemoteResponder.MAX_ROWS + 5);
    awayAfter = 1;
    Answer answer = network().page("north:A1", QueryKind.SAMPLES, Selection.ALL);
    Position next =
        requireNonNull(
            answer.read(Position.START, SampleQuery.MAX_LIMIT, (series, samples, row) -> {}));
    assertThat(answer.warnings())
        .singleElement()
        .asString()
        .contains("unreachable", "remote north");

    for (ExportFormat format : ExportFormat.all()) {
      awayAfter = replies.size() + 2;
      Export export = network().export("north:A1", request("", format.label()));
      if (List.of("csv", "zenon").contains(format.label())) {
        assertThat(
                new String(bytes(export), UTF_8)
                    .lines()
                    .reduce((first, last) -> last)
                    .orElseThrow())
            .contains("INCOMPLETE", "remote north");
      } else {
        assertRefused(() -> bytes(export), Refusal.Reason.REMOTE_AWAY, "remote north");
      }
    }

    awayAfter = Integer.MAX_VALUE;
    List<Double> rest = new ArrayList<>();
    assertThat(
            answer.read(
                next,
                SampleQuery.MAX_LIMIT,
                (series, samples, row) -> rest.add(series.type().toDouble(samples.bits(row)))))
        .isNull();
    assertThat(rest).containsExactly(100_000.0, 100_001.0, 100_002.0, 100_003.0, 100_004.0);
  }

  @Test
  void longTextsComeInSmallParts() throws IOException {
    Push push = north.historian.input().push("A1");
    for (int i = 0; i < 200; i++) {
      push.add("S", Times.format(north.now() - i), "x".repeat(30_000), Status.SPONT);
    }
    push.commit();
    assertThat(lines(network().page("north:A1", QueryKind.SAMPLES, Selection.ALL), 1000))
        .hasSize(200);
    assertThat(replies).hasSize(3);
  }

  @Test
  void exportEndsWhenItsPositionsHaveChangedTheirMeaning() throws IOException {
    Export export = network().export("north:A1", request("sort=variable", "csv"));
    north.configure(
        "archives: [{id: A1, variables: [T, S], recording: {mode: change}, start: manual}]");
    assertRefused(() -> bytes(export), Refusal.Reason.CONFLICT, "changed during the export");
  }

  @Test
  void faultOfTheRequestStaysOneAndAWrongTokenIsNamed() {
    assertRefused(
        () -> read("north:ZZ", QueryKind.SAMPLES, ""),
        Refusal.Reason.UNKNOWN,
        "remote north: there is no archive 'ZZ'");
    assertRefused(
        () -> read("north:A1", QueryKind.AGGREGATES, ""),
        Refusal.Reason.INVALID,
        "at least one function");
    assertRefused(
        () -> read("south:A1", QueryKind.SAMPLES, ""),
        Refusal.Reason.UNKNOWN,
        "the remotes are north");
    line = response -> new Transport.Response(401, new byte[0]);
    assertRefused(
        () -> read("north:A1", QueryKind.SAMPLES, ""),
        Refusal.Reason.REMOTE_AWAY,
        "does not accept the token");
  }

  @Test
  void noRequestGoesFurtherThanOneNodeAndNoneWrites() {
    assertRefused(
        () -> read("north:north:A1", QueryKind.SAMPLES, ""),
        Refusal.Reason.UNKNOWN,
        "one of the remote's own");
    assertRefused(
        () -> lots("lotArchive=north:north:L1"), Refusal.Reason.UNKNOWN, "one of the remote's own");
    assertRefused(() -> hub.push("north:A1"), Refusal.Reason.CONFLICT, "can only be read here");
    assertRefused(
        () -> hub.historian.archives().start("north:A1", null, Map.of()),
        Refusal.Reason.CONFLICT,
        "can only be read here");
    assertThat(replies).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "{}",
        "{'ask': 'lots'}",
        "{'ask': 'lots', 'selection': null, 'from': 0, 'limit': 1}",
        "{'ask': 'lots', 'selection': {'parameters': {'FROM': []}, 'now': null}, 'from': 0,"
            + " 'limit': 1}"
      })
  void whatIsNoQuestionIsRefused(String body) {
    assertRefused(
        () ->
            new RemoteResponder(north.historian.histories(), north.document())
                .accept(body.replace('\'', '"').getBytes(UTF_8)),
        Refusal.Reason.MALFORMED,
        "same version");
  }

  @Test
  void tokenIsWriteOnlyAndStaysWithItsUrl() {
    assertThat(hub.document().published() + " " + hub.historian.configuration())
        .contains("north")
        .doesNotContain("tok3n");
    hub.configure("remotes: [{alias: north, url: 'http://north/archivar', timeout: PT9S}]");
    assertThat(hub.historian.configuration().remoteOf("north:A1").orElseThrow().token())
        .isEqualTo("tok3n");
    assertThatThrownBy(
            () -> hub.configure("remotes: [{alias: north, url: 'http://other/archivar'}]"))
        .hasMessageContaining("remotes[0].token");
    assertThat(
            Secrets.resolve(
                    DocumentSyntax.read("remotes: [{token: '${T}'}]".getBytes(UTF_8)),
                    Map.of("T", "t"))
                .at("/remotes/0/token")
                .asText())
        .isEqualTo("t");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          alias | alias: B2, url: 'http://h/archivar', token: t
          alias | alias: 'a:b', url: 'http://h/archivar', token: t
          url   | alias: b, url: 'http://h/archivar/api/v1', token: t
          url   | alias: b, url: 'http://me:pw@h/archivar', token: t
          token | alias: b, url: 'http://h/archivar', token: 'a b'
          token | alias: b, url: 'http://h/archivar', token: '${T}'
          ca    | alias: b, url: 'https://h/archivar', token: t, ca: north.pem
          """)
  void faultySettingIsNamed(String key, String entry) {
    assertThatThrownBy(() -> hub.configure("remotes: [{" + entry + "}]"))
        .hasMessageContaining("remotes[0]." + key);
  }

  @Test
  void remoteStaysWhileASavedExportNamesIt() {
    hub.configure("exports: [{name: night, archive: 'north:A1'}]");
    assertRefused(
        () -> hub.remove(Section.REMOTES, "north"), Refusal.Reason.CONFLICT, "still in use");
  }
}
