package org.archivar.core.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.SavedExport;
import org.archivar.core.store.disk.Disk;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  private static final String PLANT =
      """
      variables: [{name: T, type: REAL, unit: K, identification: oven}, {name: S, type: STRING}]
      archives: [{id: A1, variables: [T, S], start: manual, recording: {mode: manual}}]
      """;

  private final TestPlant plant = new TestPlant("2025-10-26T10:00:00Z", PLANT);

  @TempDir Path folder;

  @BeforeEach
  void record() {
    plant.push(
        "A1",
        "T",
        "2025-10-26T00:30:00Z",
        "1.25",
        "S",
        "2025-10-26T00:30:00Z",
        "a;b",
        "T",
        "2025-10-26T01:30:00Z",
        "-2",
        "T",
        "2025-10-26T01:30:00Z",
        "3");
  }

  private static ConfigDocument document(String more) {
    return ConfigDocument.initial(ZoneOffset.UTC)
        .merge(DocumentSyntax.read(PLANT.getBytes(UTF_8)), DriverRules.NONE)
        .merge(DocumentSyntax.read(more.getBytes(UTF_8)), DriverRules.NONE);
  }

  private Export export(String query, String options) throws IOException {
    ExportOptions given = ExportOptions.NONE;
    for (ExportOption option : ExportFormat.optionKeys()) {
      Matcher found = Pattern.compile("(?:^|&)" + option.label() + "=([^&]*)").matcher(options);
      given = given.with(option, found.find() ? found.group(1) : null);
    }
    return export(new ExportRequest(TestPlant.query(query), given));
  }

  private Export export(ExportRequest request) throws IOException {
    return new Export(plant.historian.histories(), Map.of("T", "oven"), "A1", request);
  }

  private static byte[] bytes(Export export, List<String> warnings) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    export.stream(out, IOException::toString, warnings::addAll);
    return out.toByteArray();
  }

  private static Stream<String> lines(Export export) throws IOException {
    return new String(bytes(export, new ArrayList<>()), UTF_8).lines();
  }

  @Test
  void optionsShapeTheCsv() throws IOException {
    assertThat(
            new String(
                    bytes(
                        export(
                            "zone=Europe/Berlin&to=2025-10-26T01:00Z",
                            "columns=DZVIW&decimalComma=true&decimals=1&encoding=utf-16"),
                        new ArrayList<>()),
                    StandardCharsets.UTF_16)
                .lines())
        .containsExactly(
            "date;time;variable;identification;value",
            "2025-10-26;02:30:00.000;S;;\"a;b\"",
            "2025-10-26;02:30:00.000;T;oven;1,3");
  }

  @Test
  void wideLayoutLosesNoSampleOfOneTime() throws IOException {
    assertThat(lines(export("zone=Europe/Berlin", "layout=wide")))
        .containsExactly(
            "time,S,T",
            "2025-10-26T02:30:00.000+02:00,a;b,1.25",
            "2025-10-26T02:30:00.000+01:00,,-2.0",
            "2025-10-26T02:30:00.000+01:00,,3.0");
  }

  @Test
  void figuresAddTheirFunction() throws IOException {
    assertThat(lines(export("function=max&interval=P1D", "columns=VW")))
        .containsExactly("variable,value,function", "T,3.0,max");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          ''! format=json&separator=tab! has no option separator
          ''! columns=VV! each once
          ''! layout=wide&columns=V! only D and Z
          sort=variable! layout=wide! cannot be sorted
          relative! format=dbf! relative needs
          ''! fileName=../x! may not have
          ''! fileName=..! does not begin with a dot
          ''! postfix=a|b! may not have
          ''! postfix=123456789012345678901234567890! 29 characters
          ''! nameFrom=lot! selects 0
          """)
  void senselessOptionIsRefused(String query, String options, String cause) {
    assertThatThrownBy(() -> export(query, options).name())
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
  }

  @Test
  void nameIsGivenOrMadeFromTheTimeOrTheLot() throws IOException {
    plant.historian.archives().start("A1", "../a:b", Map.of());
    assertThat(export("", "postfix=_x").name().numbered(1)).isEqualTo("A1251026100000_x.csv");
    assertThat(export("lastLots=1", "format=zenon").name().numbered(2)).isEqualTo("_.._a_b_2.txt");
    assertThat(export("lastLots=1", "fileName=day.CSV").name().numbered(1)).isEqualTo("day.csv");
  }

  @Test
  void dbaseReportsACutAndKeepsTheRepeatedHourApart() throws IOException {
    plant.push("A1", "S", "2025-10-26T02:00:00Z", "x" + "ü".repeat(200));
    List<String> warnings = new ArrayList<>();
    List<String> read = new ArrayList<>();
    ExportedFile.read(
        Files.write(
            folder.resolve("t"), bytes(export("zone=Europe/Berlin", "format=dbf"), warnings)),
        (row, variable, type, unit, time, value, status) ->
            read.add(TestPlant.clock(time) + " " + value));
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("254 bytes", "'S' at 2025-10-26T02:00");
    assertThat(read)
        .containsExactly(
            "00:30:00 a;b",
            "00:30:00 1.25",
            "01:30:00 -2.0",
            "01:30:00 3.0",
            "02:00:00 x" + "ü".repeat(126));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format=csv",
        "encoding=utf-16",
        "layout=wide",
        "format=json",
        "format=xml",
        "format=zenon",
        "format=parquet"
      })
  void draftGoesOnAfterACrashAtAnyPieceWithoutLossOrDoubles(String options) throws IOException {
    byte[] whole = bytes(export("", options), new ArrayList<>());
    for (int pieces = 1; pieces <= 4; pieces++) {
      Path file = folder.resolve("file" + pieces);
      String checkpoint;
      try (ExportJobFile draft = new ExportJobFile(export("", options), file, null)) {
        for (int piece = 0; piece < pieces; piece++) {
          draft.advance(1);
        }
        checkpoint = draft.checkpoint();
        // Written, but never noted.
        draft.advance(2);
      }
      assertThat(file).doesNotExist();
      for (int attempt = 0; attempt < 2; attempt++) {
        try (ExportJobFile draft = new ExportJobFile(export("", options), file, checkpoint)) {
          while (draft.advance(1)) {
            checkpoint = draft.checkpoint();
          }
          assertThat(draft.publish()).isEmpty();
          assertThat(draft.samples()).isEqualTo(4);
        }
        assertThat(file).hasBinaryContent(whole);
        assertThat(Disk.draftOf(file)).doesNotExist();
      }
    }
  }

  @Test
  void draftTellsItsProgressAndReplacesNoFile() throws IOException {
    plant.push("A1", "T", "2025-10-26T04:30:00Z", "4");
    Path file = Files.writeString(folder.resolve("taken"), "mine");
    try (ExportJobFile draft = new ExportJobFile(export("", ""), file, null)) {
      draft.advance(2);
      assertThat(draft.progress()).isBetween(0.24, 0.26);
      draft.advance(9);
      assertThatThrownBy(draft::publish).hasMessageContaining("has appeared");
    }
    assertThat(file).hasContent("mine");
  }

  @Test
  void actionExportsTheLotThatHasEndedThoughAnotherOfItsNameRuns() throws IOException {
    Configuration configuration =
        document("exports: [{name: e, archive: A1, lastLots: 1, columns: W, variable: T}]")
            .configuration();
    for (String value : List.of("7", "8")) {
      plant.historian.archives().start("A1", "same", Map.of());
      plant.pass("PT1S");
      plant.push("A1", "T", Times.format(plant.now()), value);
      plant.pass("PT1S");
      plant.historian.archives().stop("A1");
    }
    long end = plant.lots("").get(0).span().end() - 1;
    assertThat(
            lines(
                export(configuration.exports().get("e").atEventOf("A1", end, true, configuration))))
        .contains("7.0")
        .doesNotContain("8.0");
  }

  @Test
  void jobKeepsItsLotWhenAnotherHasBecomeTheLast() throws IOException {
    plant.historian.archives().start("A1", "first", Map.of());
    ExportRequest kept = export("lastLots=1&lotState=running", "").request();
    plant.pass("PT1S");
    plant.historian.archives().stop("A1");
    plant.historian.archives().start("A1", "second", Map.of());
    assertThat(export(kept).name().stem()).isEqualTo("first");
  }

  @Test
  void scheduleMakesUpTheTimesThatItHasMissedUpToALimit() {
    String schedule = "archive: A1, schedule: P1D, origin: '2025-01-01T06:00', zone: Europe/Berlin";
    Configuration configuration =
        document("exports: [{name: e, last: P1D, " + schedule + "}, {name: all, " + schedule + "}]")
            .configuration();
    SavedExport daily = configuration.exports().get("e");
    long now = plant.now();
    SavedExport.Due due = daily.due(now - 3 * Times.DAY, now, configuration);
    assertThat(due.moments())
        .map(Times::format)
        .containsExactly(
            "2025-10-24T04:00:00.000Z", "2025-10-25T04:00:00.000Z", "2025-10-26T05:00:00.000Z");
    assertThat(due.skips()).isFalse();
    assertThat(
            plant
                .historian
                .histories()
                .history("A1")
                .range(daily.at(due.moments().get(1)).selection()))
        .as("each file ends where the next begins")
        .isEqualTo(new Span(due.moments().get(0), due.moments().get(1)));
    assertThat(daily.due(now, now + 1000, configuration).moments()).isEmpty();

    SavedExport.Due late = daily.due(now - 101 * Times.DAY, now, configuration);
    assertThat(late.moments()).hasSize(100).endsWith(due.moments().get(2));
    assertThat(late.skips()).isTrue();
    assertThat(configuration.exports().get("all").due(now - 101 * Times.DAY, now, configuration))
        .isEqualTo(new SavedExport.Due(List.of(due.moments().get(2)), false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          exports: [{name: e, archive: ZZ}]! no archive 'ZZ'
          exports: [{name: e, archive: A1, profile: p}]! no profile 'p'
          exports: [{name: e, archive: A1, format: xml, decimals: 2}]! no option decimals
          exports: [{name: e, archive: A1, origin: 2025-01-01}]! without a schedule
          archives: [{id: A1, variables: [T], recording: {mode: manual}, onEnd: [{export: e}]}]! no saved export 'e'
          """)
  void faultySavedExportIsRefused(String yaml, String cause) {
    assertThatThrownBy(() -> document(yaml)).hasMessageContaining(cause);
  }

  @Test
  void figuresOfLotsEndWithTheirLot(@TempDir Path folder) throws IOException {
    for (String value : List.of("7", "8")) {
      plant.historian.archives().start("A1", "=lot " + value, Map.of());
      plant.pass("PT1S");
      plant.push("A1", "T", Times.format(plant.now()), value);
      plant.pass("PT1S");
      plant.historian.archives().stop("A1");
    }
    String perLot = "lastLots=20&function=avg&variable=T";
    assertThat(lines(export(perLot, "columns=W")))
        .containsExactly("value,function,lot", "7.0,avg,'=lot 7", "8.0,avg,'=lot 8");
    assertThat(lines(export(perLot, "layout=wide")).map(line -> line.substring(line.indexOf(','))))
        .containsExactly(",T (avg),lot", ",7.0,'=lot 7", ",8.0,'=lot 8");
    assertThat(lines(export(perLot + "&relative", "columns=W")))
        .startsWith("value,lot,offset,function");
    assertThat(lines(export("function=avg&variable=T", "columns=W"))).startsWith("value,function");
    Path file =
        Files.write(
            folder.resolve("lots.xlsx"), bytes(export(perLot, "format=xlsx"), new ArrayList<>()));
    try (ZipFile workbook = new ZipFile(file.toFile())) {
      assertThat(
              new String(
                  workbook
                      .getInputStream(workbook.getEntry("xl/worksheets/sheet1.xml"))
                      .readAllBytes(),
                  UTF_8))
          .containsSubsequence(">function<", ">lot<", ">avg<", "=lot 7<", ">avg<", "=lot 8<");
    }
  }

  @Test
  void maskPicksTheSamplesOfAFigureAndBoundsAddsNone() throws IOException {
    plant.push(
        "A1",
        "T",
        "2025-10-26T08:00:00Z",
        "10",
        "T",
        "2025-10-26T09:00:00Z",
        "12",
        "T",
        "2025-10-26T09:10:00Z",
        "25");
    assertThat(
            lines(
                export(
                    "function=sum&variable=T&from=2025-10-26T08:30:00Z&mask=1*&bounds",
                    "columns=W")))
        .containsExactly("value,function", "12.0,sum");
  }

  @Test
  void savedExportIntoADatabaseKeepsItsPasswordToItselfAndTakesNoOptionOfAFile() {
    String saved = "exports: [{name: e, archive: A1, %s sql: {url: 'jdbc:h2:mem:%s', %s}}]";
    ConfigDocument document = document(saved.formatted("", "a", "password: hush"));
    assertThat(document.published().toString()).doesNotContain("hush");
    Map.of("a", Optional.of("hush"), "b", Optional.<String>empty())
        .forEach(
            (name, password) ->
                assertThat(
                        document
                            .merge(
                                DocumentSyntax.read(
                                    saved.formatted("last: P1D,", name, "").getBytes(UTF_8)),
                                DriverRules.NONE)
                            .configuration()
                            .exports()
                            .get("e")
                            .database())
                    .isEqualTo(
                        new RetentionPolicy.Sql(
                            null,
                            "jdbc:h2:mem:" + name,
                            null,
                            password.orElse(null),
                            "Archivar_EXPORT")));
    assertThatThrownBy(() -> document(saved.formatted("format: csv,", "a", "")))
        .hasMessageContaining("is for a file");
  }
}
