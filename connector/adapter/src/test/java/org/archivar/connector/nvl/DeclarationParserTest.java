package org.archivar.connector.nvl;

import static org.archivar.connector.driver.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Fixtures;
import org.archivar.connector.driver.InvalidDataException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclarationParserTest {
  private static final String TEXT =
      """
      {attribute 'qualified_only'}
      VAR_GLOBAL RETAIN // x : INT;
        a, B : bool := TRUE; (* y : INT; (* nested *) z : INT; *)
        {attribute 'symbol' := 'read'}
        s AT %MB4 : STRING(5) := 'a;$'(*';
        m : ARRAY[-1..0, 1..2] OF INT(0..9) := [1, 3(2)];
        n : ARRAY[0..0] OF ARRAY[2..3] OF WSTRING[2];
        long : LTIME := LTIME#1s;
      END_VAR
      VAR_GLOBAL
        t : TIME_OF_DAY := TOD#12:00:00.5; d : DATE_AND_TIME := DT#2020-01-01-12:00:00;
      END_VAR\
      """;

  private static final String EXPORT =
      "<GVL><Declarations><![CDATA[%s]]></Declarations><NetvarSettings><ListIdentifier>3</ListIdentifier>%s</NetvarSettings></GVL>";

  private final NvlDriver driver = new NvlDriver(Runnable::run);

  private static PlcSettings declaring(String text) {
    return settings("udp://127.0.0.1", Fixtures.PATIENCE, "declarations", text);
  }

  private static List<String> places(String text) throws InvalidDataException {
    return NetworkVariableList.read(text).layout().elements().stream()
        .map(each -> each.name() + " " + each.type() + " " + each.packet() + "+" + each.offset())
        .toList();
  }

  private static String export(String name) throws IOException {
    Path file =
        Path.of("../..")
            .resolve(System.getenv().getOrDefault("ARCHIVAR_TEST_DATA", "../shared/data"))
            .resolve("codesys/" + name);
    assumeTrue(Files.exists(file), "needs the CODESYS exports in ARCHIVAR_TEST_DATA");
    return Files.readString(file);
  }

  @Test
  void valuesFollowEachOtherWithoutPadding() throws InvalidDataException {
    assertThat(places(TEXT))
        .containsExactly(
            "a BOOL 0+0",
            "B BOOL 0+1",
            "s STRING 0+2",
            "m[-1,1] INT 0+8",
            "m[-1,2] INT 0+10",
            "m[0,1] INT 0+12",
            "m[0,2] INT 0+14",
            "n[0][2] WSTRING 0+16",
            "n[0][3] WSTRING 0+22",
            "long null 0+28",
            "t TOD 0+36",
            "d DT 0+40");
  }

  @Test
  void packetsAreSplitBetweenElementsAt256Bytes() throws InvalidDataException {
    assertThat(places("VAR_GLOBAL b : BYTE; r : ARRAY[0..127] OF REAL; END_VAR"))
        .contains("r[62] REAL 0+249", "r[63] REAL 1+0", "r[126] REAL 1+252", "r[127] REAL 2+0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "m : Motor;|line 1: expected an elementary type",
        "a : INT; A : INT;|declared twice",
        "s : STRING(256);|1 to 255",
        "a : ARRAY[1..N] OF INT;|a decimal number",
        "a : INT := 1 b : INT;|expected ;",
        "a : INT; (*|does not end",
        "{IF defined(x)} a : INT; {END_IF}|conditional",
        "a : ARRAY[0..999999999] OF BOOL;|at most 200000",
        "CONSTANT a : INT := 1;|constants"
      })
  void whatLeavesTheLayoutOpenRefusesTheList(String text, String cause) {
    assertThat(driver.check(declaring("VAR_GLOBAL " + text + " END_VAR")).get("declarations"))
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "<Pack>False</Pack>, not packed",
    "<Checksum>True</Checksum>, checksums",
    "<Acknowledge>True</Acknowledge>, acknowledgements",
    "<Pack>, not a .gvl export"
  })
  void exportOfAKindThatIsNotSupportedIsRefused(String setting, String cause) {
    assertThat(driver.check(declaring(EXPORT.formatted(TEXT, setting))).get("declarations"))
        .contains(cause);
  }

  @Test
  void listIdComesFromTheExportOrIsRequired() throws InvalidDataException {
    assertThat(NetworkVariableList.read("\uFEFF" + EXPORT.formatted(TEXT, "")).id()).hasValue(3);
    assertThat(driver.check(declaring(EXPORT.formatted(TEXT, "")))).isEmpty();
    assertThat(driver.check(declaring(TEXT))).containsOnlyKeys("listId");
    assertThat(
            driver
                .check(declaring("<!DOCTYPE GVL []>" + EXPORT.formatted(TEXT, "")))
                .get("declarations"))
        .contains("DOCTYPE");
  }

  @Test
  void variableMustBeDeclaredWithItsType() {
    assertThat(driver.check(declaring(TEXT), Point.of(0, "M[-1, 2]", PlcType.INT))).isEmpty();
    assertThat(driver.check(declaring(TEXT), Point.of(0, "a", PlcType.INT)))
        .contains("it is declared as BOOL, not INT");
    assertThat(driver.check(declaring(TEXT), Point.of(0, "x", PlcType.INT))).isPresent();
  }

  @Test
  void longDeclarationsAreReadOnce() throws InvalidDataException {
    String text =
        IntStream.range(0, 60_000)
            .mapToObj(i -> "v" + i + " : REAL;\n")
            .collect(Collectors.joining("", "VAR_GLOBAL\n", "END_VAR"));
    ListCache lists = new ListCache();
    assertThat(lists.read(text)).isSameAs(lists.read(text));
    assertThat(lists.read(text).layout().elements()).hasSize(60_000);
  }

  @Test
  void realPackedExportIsRead() throws Exception {
    String export = export("exp-packed.gvl");
    assertThat(driver.check(declaring(export))).isEmpty();
    assertThat(driver.declared(declaring(export)))
        .map(symbol -> String.valueOf(symbol.type()))
        .containsExactly(
            "REAL", "REAL", "WORD", "INT", "TIME", "DATE", "STRING", "INT", "INT", "INT", "INT",
            "INT");
    assertThat(NetworkVariableList.read(export).id()).hasValue(1);
    assertThat(NetworkVariableList.read(export).layout().packets())
        .containsExactly(new PacketLayout.Packet(12, 4 + 4 + 2 + 2 + 4 + 4 + 21 + 5 * 2));
  }

  @Test
  void realUnpackedExportIsRefused() throws IOException {
    PlcSettings settings = declaring(export("send-unpacked.gvl"));
    assertThat(driver.check(settings).get("declarations")).contains("not packed");
    assertThatThrownBy(() -> driver.declared(settings)).hasMessageContaining("not packed");
  }

  @Test
  void damagedDeclarationsGiveALayoutOrACause() {
    Random random = new Random(1);
    String signs = "(*){}[];:,.'\"$#-=/<>& 019aé\n";
    int refused = 0;
    for (int round = 0; round < 6_000; round++) {
      StringBuilder text = new StringBuilder(round % 10 == 0 ? EXPORT.formatted(TEXT, "") : TEXT);
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            random.nextBoolean()
                ? ""
                : String.valueOf(signs.charAt(random.nextInt(signs.length()))));
      }
      text.setLength(round % 7 == 0 ? random.nextInt(text.length()) : text.length());
      try {
        assertThat(NetworkVariableList.read(text.toString()).layout().elements())
            .isNotEmpty()
            .allMatch(each -> each.width() > 0 && each.offset() + each.width() <= 256);
      } catch (InvalidDataException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1_000, 5_500);
  }
}
