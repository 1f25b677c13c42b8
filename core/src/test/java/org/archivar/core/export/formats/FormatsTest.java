package org.archivar.core.export.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.Escapes;
import org.archivar.core.base.time.Times;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.ExportedFile;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.query.Position;
import org.archivar.core.query.Warning;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  private static final Series TEXT = new Series("@x", DataType.STRING, "");
  private static final Series REAL = new Series("T", DataType.LREAL, "°C");

  @TempDir Path folder;

  private static ListedAnswer extremes() {
    ListedAnswer all = new ListedAnswer();
    Map<DataType, List<String>> values = new EnumMap<>(DataType.class);
    values.put(DataType.BOOL, List.of("true", "false"));
    values.put(DataType.SINT, List.of("-128", "127"));
    values.put(DataType.UDINT, List.of("4294967295"));
    values.put(
        DataType.LINT,
        List.of(
            "-9223372036854775808",
            "9223372036854775807",
            "9007199254740993",
            "-9007199254740991"));
    values.put(DataType.ULINT, List.of("18446744073709551615", "1"));
    values.put(
        DataType.REAL,
        List.of("0.1", "0.0", "-0.0", "NaN", "-Infinity", "1.4E-45", "3.4028235E38"));
    values.put(
        DataType.LREAL,
        List.of(
            "0.0",
            "-0.0",
            "NaN",
            "Infinity",
            "4.9E-324",
            "-1.7976931348623157E308",
            "0.30000000000000004"));
    values.put(DataType.TIME, List.of("PT-1.5S", "9223372036854775807"));
    values.put(DataType.DATE, List.of("0001-01-01"));
    values.put(DataType.DT, List.of("9999-12-31T23:59:59.999Z"));
    values.put(DataType.TOD, List.of("23:59:59.999"));
    values.forEach(
        (type, texts) ->
            texts.forEach(
                text ->
                    all.add(
                        new Series("#ä,\"<" + type, type, "=m³"),
                        1_761_440_400_123L,
                        text,
                        Status.SPONT)));
    all.add(REAL, Times.BEGIN, null, -1)
        .add(REAL, -1, "1", 0)
        .add(REAL, Times.END - 1, "2", Long.MIN_VALUE);
    return all.add(new Series("T", DataType.LREAL, "K"), 5, "3", 1);
  }

  private static ListedAnswer withStrings(ListedAnswer all) {
    for (String text :
        new String[] {
          "",
          null,
          " a ",
          "=1+1",
          "'q",
          "a,\"b\"\r\nc\t",
          "\0\u0001\u001b\u0085\u2028\uffff",
          "_x0041_ _x0041\u0001 $1\\",
          "]]>&amp;😀",
          "ü".repeat(32_768)
        }) {
      all.add(TEXT, 0, text, Status.MAN_VAL);
    }
    return all;
  }

  private List<String> read(byte[] bytes, Function<String, DataType> types) throws IOException {
    List<String> lines = new ArrayList<>();
    boolean recognised =
        ExportedFile.read(
            Files.write(folder.resolve("file"), bytes),
            (row, variable, stated, unit, time, value, status) -> {
              DataType type = stated != null ? stated : types.apply(variable);
              assertThat(row).isEqualTo(lines.size() + 1);
              lines.add(
                  ListedAnswer.line(
                      new Series(variable, type, unit),
                      new Sample(
                          time, value == null ? null : ValueText.parse(type, value), status)));
            });
    return recognised ? lines : null;
  }

  @ParameterizedTest
  @ValueSource(strings = {"xml", "json", "parquet"})
  void losslessFormatGivesBackEverySampleExactly(String label) throws IOException {
    ExportFormat format = ExportFormat.named(label);
    ListedAnswer all = withStrings(extremes()).add(REAL.about("avg", DataType.LREAL), 0, "2.5", 0);
    all.warnings.add(new Warning("damaged", "a <file>"));
    assertThat(format.offload().isExact()).isTrue();
    assertThat(read(all.as(format), name -> null)).isEqualTo(all.lines());
    assertThat(read(new ListedAnswer().as(format), name -> null)).isEmpty();
  }

  @Test
  void dbaseGivesBackEveryNumberExactly() throws IOException {
    ListedAnswer all =
        extremes()
            .add(REAL.about("max", DataType.LREAL), 0, "2.5", 0)
            .add(REAL.about("Delta", DataType.LREAL), 0, "1", 0);
    assertThat(
            read(
                all.as(ExportFormat.named("dbf")),
                name ->
                    name.startsWith("T") ? DataType.LREAL : DataType.valueOf(name.substring(5))))
        .isEqualTo(all.lines());
  }

  @Test
  void zenonHasTheStatusInHalvesAndNumbersForFunctions() throws IOException {
    ListedAnswer all =
        new ListedAnswer()
            .add(REAL.about("min", DataType.LREAL), 7000, "-1.5", Status.UNCERTAIN | Status.SPONT)
            .add(TEXT, -1000, "\"=1\"", -1);
    byte[] file = all.as(ExportFormat.named("zenon"));
    assertThat(new String(file, UTF_8).split("\r\n", -1))
        .containsExactly(
            "T\t\t-1.5\t°C\t1048576\t131072\t7\t3",
            "'@x\t\t'\"=1\"\t\t4294967295\t4294967295\t-1",
            "");
    assertThat(read(file, name -> name.equals("@x") ? DataType.STRING : DataType.LREAL))
        .isEqualTo(all.lines());
  }

  @Test
  void csvIsWhatALibraryWouldWrite() throws IOException {
    ListedAnswer all = withStrings(extremes());
    StringWriter expected = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().quoteStrategy(QuoteStrategies.EMPTY).build(expected)) {
      csv.writeRecord("variable", "time", "value", "unit", "status");
      all.read(
          Position.START,
          Long.MAX_VALUE,
          (series, samples, row) -> {
            String value = SampleFileWriter.valueText(series, samples, row);
            csv.writeRecord(
                Escapes.forSpreadsheet(series.name()),
                Times.format(samples.time(row)),
                value != null && series.type().isText() ? Escapes.forSpreadsheet(value) : value,
                series.unit().isEmpty() ? null : Escapes.forSpreadsheet(series.unit()),
                samples.status(row) == 0
                    ? null
                    : String.join("|", Status.names(samples.status(row))));
          });
    }
    assertThat(new String(all.as(ExportFormat.named("csv")), UTF_8))
        .isEqualTo(expected.toString())
        .contains(
            "'@x,1970-01-01T00:00:00.000Z,'=1+1,,MAN_VAL\r\n", ",''q,", "Z,\"\",,", "Z,,,MAN");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "Europe/Berlin", "America/Sao_Paulo", "Australia/Lord_Howe"})
  void timesAreRightThroughEveryClockChange(String name) throws IOException {
    ZoneId zone = ZoneId.of(name);
    IsoTimeWriter times = new IsoTimeWriter(zone);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TextBuffer out = new TextBuffer(bytes, false);
    for (long time = 1_500_000_000_000L; time < 1_532_000_000_000L; time += 1_234_567) {
      bytes.reset();
      times.iso(time, out);
      out.flush();
      assertThat(OffsetDateTime.parse(bytes.toString(UTF_8)))
          .isEqualTo(Instant.ofEpochMilli(time).atZone(zone).toOffsetDateTime());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xml", "json", "parquet", "dbf"})
  void fileThatIsCutOffIsRefused(String label) throws IOException {
    ExportFormat format = ExportFormat.named(label);
    ListedAnswer all = new ListedAnswer();
    IntStream.range(0, 50).forEach(time -> all.add(REAL, time, "1", 0));
    byte[] whole = all.as(format);
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 8), name -> DataType.LREAL))
        .isInstanceOf(Refusal.class)
        .hasMessageMatching("(line \\d+|the (Parquet footer|dBase header)): .*");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xml", "json", "parquet", "dbf"})
  void encodingIsRefusedBeforeAnyRowIsRead(String label) throws IOException {
    byte[] bytes = new ListedAnswer().add(REAL, 0, "1", 0).as(ExportFormat.named(label));
    Path file = Files.write(folder.resolve("file"), bytes);
    List<Long> rows = new ArrayList<>();
    assertThatThrownBy(
            () ->
                ExportedFile.read(
                    file,
                    ZoneOffset.UTC,
                    "utf-8",
                    (row, variable, type, unit, time, value, status) -> rows.add(row),
                    warning -> {}))
        .hasMessage("encoding is for CSV and zenon's text, and the file is neither");
    assertThat(rows).isEmpty();
  }

  @Test
  void doctypeIsRefused() {
    byte[] file =
        "<!DOCTYPE samples [<!ENTITY a 'b'>]><samples xmlns='urn:archivar:export:1'/>"
            .getBytes(UTF_8);
    assertThatThrownBy(() -> read(file, name -> null)).hasMessageContaining("DOCTYPE");
  }

  @Test
  void tablesAreLeftToTheImport() throws IOException {
    for (byte[] file :
        List.of(
            extremes().as(ExportFormat.named("csv")),
            withStrings(extremes()).as(ExportFormat.named("xlsx")),
            new byte[0],
            "PAR1\tPAR2\n1\t2".getBytes(UTF_8))) {
      assertThat(read(file, name -> null)).isNull();
    }
  }

  @Test
  void fullSheetIsFollowedByAnother() throws IOException {
    ListedAnswer all = new ListedAnswer();
    IntStream.range(0, 601).forEach(time -> all.add(REAL, time, "1", 0));
    Path path = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(path)) {
      new ExcelSampleWriter(out, FileSettings.defaults(false), 301).writeAll(all);
    }
    List<Long> rows = new ArrayList<>();
    try (ZipFile book = new ZipFile(path.toFile())) {
      for (int sheet = 1; sheet <= 3; sheet++) {
        String xml =
            new String(
                book.getInputStream(book.getEntry("xl/worksheets/sheet" + sheet + ".xml"))
                    .readAllBytes(),
                UTF_8);
        rows.add(Pattern.compile("<row ").matcher(xml).results().count());
      }
    }
    assertThat(rows).containsExactly(301L, 301L, 2L);
  }
}
