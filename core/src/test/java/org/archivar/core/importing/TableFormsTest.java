package org.archivar.core.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.ValueText;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFormsTest {
  private static final String TABLE =
      "time,T,Öl\n2025-12-31T23:59:00Z,1234.5,süß\n2026-01-02T00:05:00Z,-0.25,\n";
  private static final List<String> SAMPLES =
      List.of("T 2025-12-31T23:59 1234.5", "T 2026-01-02T00:05 -0.25", "Öl 2025-12-31T23:59 süß");

  private ImportRig rig;

  @BeforeEach
  void open(@TempDir Path folder) {
    rig = new ImportRig(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void everyEncodingGivesTheSameSamples(String encoding, boolean mark) throws IOException {
    rig.take(((mark ? "\uFEFF" : "") + TABLE).getBytes(Charset.forName(encoding)), "");
    assertThat(rig.samples("A1")).containsExactlyInAnyOrderElementsOf(SAMPLES);
  }

  static Stream<String> forms() {
    String times = "time,T,Öl / %s,1234.5,süß / %s,-0.25";
    return Stream.of(
        TABLE.replace("\n", "\r\n"),
        TABLE.replace('\n', '\r'),
        TABLE.replace(',', '\t'),
        TABLE.replace(',', ';'),
        TABLE.strip(),
        TABLE.replace(',', ';').replace('.', ','),
        TABLE.replace(',', ';').replace("1234.5", "1.234,5").replace("0.25", "0,25"),
        TABLE.replace("1234.5", "\"1,234.5\""),
        TABLE.replace("1234.5", "1 234.5"),
        TABLE.replaceAll("([^,\n]*)([,\n])", "\"$1\"$2"),
        "\"Oven\" report, hall 2\nDate:,31.12.2025\n\n" + TABLE,
        TABLE.replace("\n", ",\n\n,,\n"),
        TABLE.replace("time,T,Öl", " TIME , t [°C] ,öL "),
        TABLE.replace("time", ""),
        TABLE.replace("time", "Aufgenommen"),
        "Timezone,UTC / Interval,60 / " + TABLE,
        "Datum;Uhrzeit;T;Öl / 46022;0,99931;1234,5;süß / 46024;0,00347;-0,25",
        TABLE + "time,T,Öl\n",
        TABLE.replace("Öl\n", "Öl\n,[°C],\n"),
        "date,time,T,Öl / 46022,23:59,1234.5,süß / 46024,00:05,-0.25",
        times.formatted("31.12.2025 23:59", "02.01.2026 00:05"),
        times.formatted("12/31/2025 11:59 PM", "1/2/2026 12:05 AM"),
        times.formatted("31/12/2025 23:59:00", "02/01/2026 0:05:00"),
        times.formatted("12/31/25 23:59", "1/2/26 0:05"),
        times.formatted("2026-01-01 00:59:00+01:00", "2026-01-01T19:05:00.000-0500"),
        times.formatted("20251231T235900Z", "2-Jan-2026 00:05"),
        times.formatted("1767225540", "1767312300"),
        times.formatted("1767225540000", "1767312300000"),
        times.formatted("46022.99931", "46024.0034722222"),
        "Uhrzeit;Datum;T;Öl / 23:59;31.12.2025;1234,5;süß / 00:05:00;02.01.2026;-0,25",
        "Tag,Timestamp,Value / T,2025-12-31 23:59,1234.5 / Öl,2025-12-31 23:59,süß / T,2026-01-02"
            + " 00:05,-0.25 / Öl,2026-01-02 00:05,");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameSamples(String form) throws IOException {
    rig.take(form, "");
    assertThat(rig.samples("A1")).containsExactlyInAnyOrderElementsOf(SAMPLES);
  }

  private static byte[] workbook(Consumer<Worksheet> change) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(file, "Test", null)) {
      book.newWorksheet("Notes").value(0, 0, "Nothing here");
      Worksheet sheet = book.newWorksheet("Data");
      sheet.value(0, 0, "Oven report");
      sheet.value(2, 0, "Time");
      sheet.value(2, 1, "T");
      sheet.value(2, 2, "Öl");
      sheet.value(3, 0, LocalDateTime.parse("2025-12-31T23:59"));
      sheet.style(3, 0).format("dd.mm.yyyy hh:mm").set();
      sheet.value(3, 1, 1234.5);
      sheet.style(3, 1).format("#,##0.00 \"mm\";[Red]0").set();
      sheet.value(3, 2, "süß");
      sheet.value(5, 0, LocalDateTime.parse("2026-01-02T00:05"));
      sheet.value(5, 1, -0.25);
      change.accept(sheet);
    }
    return file.toByteArray();
  }

  @Test
  void workbookGivesTheSameSamples() throws IOException {
    assertThat(rig.take(workbook(sheet -> {}), "").get("ignoredSheets")).hasToString("[\"Notes\"]");
    assertThat(rig.samples("A1")).containsExactlyInAnyOrderElementsOf(SAMPLES);
  }

  @Test
  void workbookWithTheWarningsOfAnExportIsRefused() {
    assertThatThrownBy(
            () ->
                rig.take(
                    workbook(
                        sheet ->
                            sheet
                                .getWorkbook()
                                .newWorksheet("Warnings")
                                .value(0, 0, "INCOMPLETE: a file is damaged")),
                    ""))
        .hasMessageContaining("cut short");
  }

  @Test
  void numberThatExcelHasMadeADateIsBad() {
    assertThatThrownBy(
            () ->
                rig.take(
                    workbook(
                        sheet -> {
                          sheet.value(5, 1, 45_778);
                          sheet.style(5, 1).format("d-mmm").set();
                        }),
                    ""))
        .hasMessageContaining("sheet 'Data', line 6, column 2");
  }

  @Test
  void oldWorkbookZipBombAndMixedEncodingsAreRefused() throws IOException {
    assertThatThrownBy(() -> rig.take(HexFormat.of().parseHex("d0cf11e0a1b11ae1"), ""))
        .hasMessageContaining("save it as .xlsx");
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      zip.write("<a/>".repeat(8 << 20).getBytes(UTF_8));
    }
    assertThatThrownBy(() -> rig.take(bomb.toByteArray(), ""))
        .hasMessageContaining("too many bytes");
    byte[] mixed = TABLE.getBytes(UTF_8);
    mixed[mixed.length - 1] = (byte) 0xE4;
    assertThatThrownBy(() -> rig.take(mixed, "")).hasMessageContaining("line 3 is not valid UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,T / 01/02/2025 10:00,1 | dateOrder=mdy | T 2025-01-02T10:00 1.0
          time,T / 01/02/2025 10:00,1 | dateOrder=dmy | T 2025-02-01T10:00 1.0
          time;T / 2025-01-01;1.234 | decimal=comma | T 2025-01-01T00:00 1234.0
          time;T / 2025-01-01;1,234 | decimal=comma | T 2025-01-01T00:00 1.234
          time,T / 2025-01-01,"1,234" | decimal=point | T 2025-01-01T00:00 1234.0
          Time (UTC+1),T / 2025-07-01 12:00,1 | zone=+01:00 | T 2025-07-01T11:00 1.0
          start,end,T / 2025-01-01,2025-01-02,1 | timeColumn=end | T 2025-01-02T00:00 1.0
          time,T / 60,1 | timeUnit=seconds | T 1970-01-01T00:01 1.0
          time,T,X / 2025-01-01,1,2 | ignore=X | T 2025-01-01T00:00 1.0
          variable,time,value,unit / T,2025-01-01,1,°F | ignore=unit | T 2025-01-01T00:00 1.0
          """)
  void ambiguityIsRefusedWithTheOptionThatSettlesIt(String file, String option, String sample)
      throws IOException {
    assertThatThrownBy(() -> rig.take(file, ""))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(option.split("=", 2)[0]);
    assertThat(rig.samples("A1")).isEmpty();
    rig.take(file, option);
    assertThat(rig.samples("A1")).containsExactly(sample);
  }

  @Test
  void otherCodePageMustBeNamed() throws IOException {
    byte[] file = "time,Mode\n2025-01-01,печь".getBytes(Charset.forName("windows-1251"));
    assertThatThrownBy(() -> rig.take(file, "create"))
        .hasMessageContainingAll("line 2", "option encoding");
    rig.take(file, "create&encoding=windows-1251");
    assertThat(rig.samples("A1")).containsExactly("Mode 2025-01-01T00:00 печь");
  }

  @Test
  void lastRowOfALongFileSettlesTheFirst() throws IOException {
    rig.take("time;T / " + "01/02/2025;1.234 / ".repeat(5_000) + "01/13/2025;0,5", "");
    assertThat(rig.samples("A1"))
        .containsExactly("T 2025-01-02T00:00 1234.0", "T 2025-01-13T00:00 0.5");
  }

  /** The values are the minutes after midnight in UTC. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "T 02:00 0,T 02:30 30,T 02:00 60,T 02:30 90,T 03:00 120",
        "T 02:00 0,T 02:00 60,T 03:00 120",
        "T 03:00 120,T 02:30 90,T 02:00 60,T 02:30 30,T 02:00 0",
        "T 02:10 10,R 02:10 10,T 02:10 70,R 02:10 70",
        "T 02:10 10,T 02:50 50,T 02:20 80,R 02:40 40,R 02:30 90",
        "T 02:10 10,R 02:20 20,T 02:50 50,R 02:05 65,T 02:55 115"
      })
  void repeatedHourIsResolvedByRowOrder(String rows) throws IOException {
    rig.take(
        "variable;time;value / "
            + rows.replaceAll("(\\w) (\\S+) ", "$1;26.10.2025 $2;").replace(",", " / "),
        "zone=Europe/Berlin");
    assertThat(rig.samples("A1"))
        .hasSize(rows.split(",", -1).length)
        .allSatisfy(
            sample -> {
              String[] words = sample.split(" ", 3);
              assertThat(LocalDateTime.parse(words[1]))
                  .isEqualTo(
                      LocalDateTime.parse("2025-10-26T00:00")
                          .plusMinutes((long) Double.parseDouble(words[2])));
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,T / 1767225540,1 / time,T,N / 1767225660,3,4",
        "Aufgenommen;T / 2025-01-01;1 / 2025-01-02;2 / Datum;Unterschrift / -;-",
        "Aufgenommen;T / 2025-01-01;1 / Datum;Unterschrift",
        "Aufgenommen;T / 2025-01-01;1 / time;T / 2025-01-02;2",
        "T;Aufgenommen / 1;2025-01-01 / T;Zeit / 3;2025-01-03"
      })
  void rowsOfDataAreNeverTakenForTitleLines(String file) throws IOException {
    assertThatThrownBy(() -> rig.take(file, "")).isInstanceOf(Refusal.class);
    rig.take(file, "skipBad&timeColumn=" + (file.startsWith("time") ? "time" : "Aufgenommen"));
    assertThat(rig.samples("A1")).first().asString().endsWith(" 1.0");
  }

  @Test
  void datesThatAreInTheFutureWhenMisreadDoNotHideTheRowThatSettlesThem() throws IOException {
    rig.take("time;T / " + "01/12/2026;1 / ".repeat(11_000) + "01/13/2026;2", "");
    assertThat(rig.samples("A1"))
        .containsExactly("T 2026-01-12T00:00 1.0", "T 2026-01-13T00:00 2.0");
  }

  @Test
  void eachSheetHasItsOwnUnitsAndItsOwnWayThroughTheRepeatedHour() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(file, "Test", null)) {
      for (String variable : List.of("R", "T")) {
        Worksheet sheet = book.newWorksheet(variable);
        sheet.value(0, 0, "Time");
        sheet.value(0, 1, variable);
        sheet.value(1, 1, variable.equals("T") ? "°C" : "");
        for (int row = 0; row < 4; row++) {
          sheet.value(2 + row, 0, "26.10.2025 02:" + row % 2 * 3 + "0");
          sheet.value(2 + row, 1, row);
        }
      }
    }
    rig.take(file.toByteArray(), "zone=Europe/Berlin");
    assertThat(rig.samples("A1"))
        .hasSize(8)
        .contains(
            "R 2025-10-26T00:30 1.0",
            "R 2025-10-26T01:00 2.0",
            "T 2025-10-26T00:30 1.0",
            "T 2025-10-26T01:00 2.0");
  }

  @Test
  void hourThatRowOrderCannotResolveOrThatSpringSkipsIsRefused() throws IOException {
    String file = "time,T / 2025-10-26 02:30,1";
    assertThatThrownBy(() -> rig.take(file, "zone=Europe/Berlin"))
        .hasMessageContaining("repeatedHour");
    assertThatThrownBy(
            () ->
                rig.take("time,T / 2025-03-30 01:30,1 / 2025-03-30 02:30,1", "zone=Europe/Berlin"))
        .hasMessageContainingAll("line 3", "skipped");
    rig.take(file, "zone=Europe/Berlin&repeatedHour=second");
    assertThat(rig.samples("A1")).containsExactly("T 2025-10-26T01:30 1.0");
  }

  @Test
  void numbersAreRoundedAsTheJdkRoundsThem() {
    Random random = new Random(1);
    NumberParser numbers = new NumberParser(false);
    for (int i = 0; i < 50_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
              .toPlainString();
      numbers.scan(text, false);
      for (DataType type : List.of(DataType.REAL, DataType.LREAL)) {
        assertThat(numbers.bits(type, 0, 0)).as(text).isEqualTo(ValueText.parse(type, text).bits());
      }
    }
  }

  @Test
  void damagedFileIsReadOrRefused() throws IOException {
    List<byte[]> seeds =
        new ArrayList<>(forms().map(form -> form.replace(" / ", "\n").getBytes(UTF_8)).toList());
    seeds.add(workbook(sheet -> {}));
    byte[] marks = "\"',;.:/-+ \t\r\n0139eTZ".getBytes(UTF_8);
    Random random = new Random(Long.getLong("seed", 1));
    int refused = 0;
    int rounds = Integer.getInteger("rounds", 3_000);
    for (int round = 0; round < rounds; round++) {
      byte[] file = seeds.get(round % seeds.size()).clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        file[random.nextInt(file.length)] =
            random.nextInt(8) == 0 ? (byte) random.nextInt() : marks[random.nextInt(marks.length)];
      }
      try {
        rig.check(
            random.nextInt(8) == 0 ? Arrays.copyOf(file, random.nextInt(file.length)) : file,
            List.of("", "create&skipBad&zone=Europe/Berlin", "lotColumn=Öl&timeUnit=excel")
                .get(random.nextInt(3)));
      } catch (Refusal expected) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(new String(file, UTF_8), e);
      }
    }
    assertThat(refused).isStrictlyBetween(rounds / 10, rounds * 9 / 10);
  }
}
