package org.archivar.core.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Scale;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.symbols.lists.ListFormat;
import org.archivar.core.symbols.lists.ListImport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VariableListTest {
  private static final NameFilter ALL = new NameFilter(List.of());
  private static final ConfigDocument EMPTY =
      merged(
          ConfigDocument.initial(ZoneOffset.UTC),
          "connections: [{name: plc, driver: opcua, url: u}]");
  private static final ConfigDocument LISTED =
      merged(
          EMPTY,
          """
          variables:
            - {name: Oven, type: INT, unit: °C, identification: "Ofen; \\"1\\",\\n<&>", connection: plc, address: "App.t[1,2]", priority: higher,
               scale: {rawMin: -27648, rawMax: 27648, min: -0.125, max: 1.234}, hysteresis: {up: 0.5, down: 2}, substitute: -1.5}
            - {name: "=1+1", type: STRING, identification: "'@x", substitute: "-007,5"}
            - {name: " Lot", type: ULINT, substitute: 18446744073709551615}
          """);
  private static final ConfigDocument PLANT =
      merged(
          LISTED,
          """
          variables:
            - {name: Same, type: REAL, unit: Ω, comment: kept, connection: plc, address: App.s, priority: normal,
               scale: {rawMin: 0.0, rawMax: 3.4E38, min: 0, max: 3.4E38}, hysteresis: {up: 0}}
          archives: [{id: A1, variables: [Oven], recording: {mode: change}}]
          """);

  private static ConfigDocument merged(ConfigDocument base, String yaml) {
    return base.merge(DocumentSyntax.read(yaml.getBytes(UTF_8)), DriverRules.NONE);
  }

  private static ConfigDocument imported(ConfigDocument base, byte[] file) {
    return ListImport.read(file, null).applyTo(base, DriverRules.NONE, null);
  }

  private static ConfigDocument imported(String csv) {
    return imported(PLANT, csv.replace("\\n", "\n").getBytes(UTF_8));
  }

  private static JsonNode entry(ConfigDocument document, String name) {
    return requireNonNull(VariableEdit.entries(document).get(name));
  }

  @ParameterizedTest
  @EnumSource
  void exportThenImportChangesNothing(ListFormat format) {
    assertThat(imported(PLANT, format.export(PLANT, ALL)).changesSince(PLANT)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void exportCarriesEveryColumnToAnotherServer(ListFormat format) {
    ConfigDocument copy = imported(EMPTY, format.export(LISTED, ALL));
    assertThat(copy.configuration().variables()).isEqualTo(LISTED.configuration().variables());
    assertThat(ListFormat.DBF.export(copy, ALL)).hasSameSizeAs(ListFormat.DBF.export(LISTED, ALL));
    assertThat(entry(copy, "Oven").get("identification"))
        .isEqualTo(entry(LISTED, "Oven").get("identification"));
    assertThat(entry(copy, "=1+1")).isEqualTo(entry(LISTED, "=1+1"));
  }

  @Test
  void exportedTextIsNoFormula() {
    assertThat(new String(ListFormat.CSV.export(PLANT, ALL), UTF_8))
        .contains("\n'=1+1,,,12,''@x,", ",-27648,27648,-0.125,");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, ;", "UTF-16LE, '\t'", "UTF-16BE, |"})
  void csvIsReadAsSpreadsheetsSaveIt(String encoding, String separator) {
    String csv =
        "\uFEFFLine 1\r\n\r\nkanalname; DATENART;EINHEIT;Hyst Plus;Note;\r\n Öl ;real;m³;0,25;x;\r\n;;;;;\r\n"
            .replace(";", separator);
    ListImport list = ListImport.read(csv.getBytes(Charset.forName(encoding)), null);
    assertThat(entry(list.applyTo(EMPTY, DriverRules.NONE, null), "Öl"))
        .hasToString(
            "{\"name\":\"Öl\",\"type\":\"REAL\",\"unit\":\"m³\",\"hysteresis\":{\"up\":\"0.25\"}}");
    assertThat(list.ignoredColumns()).containsExactly("Note");
  }

  @Test
  void codePageIsNamedAndNeverGuessed() {
    byte[] csv = "KANALNAME;EINHEIT\nOven;°F".getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> ListImport.read(csv, null))
        .hasMessageContainingAll("line 2", "encoding=");
    assertThat(
            ListImport.read(csv, "windows-1252")
                .applyTo(PLANT, DriverRules.NONE, null)
                .configuration()
                .variable("Oven")
                .unit())
        .isEqualTo("°F");
  }

  @Test
  void emptyCellRemovesASettingAndAMissingColumnKeepsIt() {
    JsonNode oven = entry(imported("KANALNAME,EINHEIT,ANZMAX\nOven,,200"), "Oven");
    assertThat(oven.has("unit")).isFalse();
    assertThat(oven.at("/scale/max").asText()).isEqualTo("200");
    assertThat(oven.at("/scale/min").asText()).isEqualTo("-0.125");
    assertThat(oven.path("priority").asText()).isEqualTo("higher");
  }

  @Test
  void renameKeepsTheHistoryAndCanBeRepeatedOrUndone() {
    byte[] list = "KANALNAME,KANAL_R,KANAL_D\nKiln,Oven,\nSame,,1".getBytes(UTF_8);
    ConfigDocument renamed = imported(PLANT, list);
    assertThat(renamed.configuration().variables()).doesNotContainKeys("Oven", "Same");
    assertThat(renamed.configuration().archive("A1").variables())
        .singleElement()
        .satisfies(
            kiln -> {
              assertThat(kiln.formerNames()).containsExactly("Oven");
              assertThat(kiln.unit()).isEqualTo("°C");
            });
    assertThat(imported(renamed, list).changesSince(renamed)).isEmpty();
    assertThat(
            imported(renamed, "KANALNAME,KANAL_R\nOven,Kiln".getBytes(UTF_8))
                .configuration()
                .variable("Oven")
                .formerNames())
        .containsExactly("Kiln");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name,type\\na,INT                        | no header names the column KANALNAME
          KANALNAME,TAGNR,tagnr                    | TAGNR stands twice
          KANALNAME\\nNew                          | line 2: the new variable 'New' needs its type
          KANALNAME,DATENART\\na,7\\nb,1\\nc,x     | ; line 4: DATENART: 'x' is not a type
          KANALNAME\\nOven\\nOven                  | line 3: 'Oven' also stands in line 2
          KANALNAME,KANAL_R\\nSame,Oven            | since 'Same' exists
          KANALNAME,KANAL_R\\na,b                  | there is no variable 'b'
          KANALNAME,KANAL_D\\nOven,1               | would break archives['A1']
          KANALNAME,KANAL_D\\nOven,maybe           | write 1 to delete
          KANALNAME,PRIOR\\nOven,4                 | PRIOR: '4' is not 0
          KANALNAME;SIGMAX\\nOven;32.767           | write 32767 or 32.7670
          KANALNAME,SIGMAX\\nOven,"32,767"         | may hold thousands or decimals
          KANALNAME,SIGMAX\\nOven,1,5              | line 2 has more fields than the header
          KANALNAME,SIGMAX\\nOven,                 | a scale needs all
          KANALNAME,TAGNR\\nOven,"open\\nSame,x    | check its quotes
          KANALNAME,CONNECTION\\nSame,plc\\nOven,x | line 3, connection: there is no connection 'x'
          """)
  void badListIsRefusedWithItsLine(String csv, String cause) {
    assertThatThrownBy(() -> imported(csv)).isInstanceOf(Refusal.class).hasMessageContaining(cause);
  }

  @Test
  void tableInZenonsLayoutImports() {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (DBFWriter writer = new DBFWriter(file, Charset.forName("IBM850"))) {
      writer.setFields(
          Stream.concat(
                  Stream.of(
                      new DBFField("KANALNAME", DBFDataType.CHARACTER, 128),
                      new DBFField("DATENART", DBFDataType.CHARACTER, 3)),
                  Stream.concat(
                      Stream.of(
                              "HWKANAL",
                              "SIGMIN",
                              "SIGMAX",
                              "ANZMIN",
                              "ANZMAX",
                              "HYST_PLUS",
                              "ERSATZWERT",
                              "PRIOR")
                          .map(name -> new DBFField(name, DBFDataType.FLOATING_POINT, 16, 3)),
                      Stream.of(new DBFField("KANAL_D", DBFDataType.LOGICAL))))
              .toArray(DBFField[]::new));
      writer.addRecord(new Object[] {"App.Tür", "8", 1, 0, 1, 0, 1, 0, 1, 0, false});
      writer.addRecord(new Object[] {"App.level", "  1", 1, 0, 1000, 0, 2.125, 0, 0, 3, false});
      writer.addRecord(new Object[] {"Same", "5", 1, 0, 0, 0, 0, 0, 0, 0, false});
    }
    byte[] table = file.toByteArray();
    table[table.length - 2] = '1';
    Map<String, Variable> variables =
        ListImport.read(table, null)
            .applyTo(PLANT, DriverRules.NONE, "plc")
            .configuration()
            .variables();
    assertThat(variables).doesNotContainKey("Same");
    assertThat(variables.get("App.Tür"))
        .extracting(Variable::source)
        .isEqualTo(new Variable.Source("plc", "App.Tür", DataType.BOOL, null));
    assertThat(variables.get("App.level"))
        .extracting(Variable::source, Variable::priority)
        .containsExactly(
            new Variable.Source("plc", "App.level", DataType.INT, new Scale(0, 1000, 0, 2.125)),
            Connection.Priority.HIGHEST);
  }

  @Test
  void dbaseNeverLosesTextOrRecordsSilently() {
    assertThatThrownBy(
            () -> ListFormat.DBF.export(imported("KANALNAME,TAGNR\nOven," + "x".repeat(255)), ALL))
        .hasMessageContainingAll("'Oven'", "TAGNR", "254 bytes");
    byte[] table = ListFormat.DBF.export(PLANT, ALL);
    assertThatThrownBy(() -> imported(PLANT, Arrays.copyOf(table, table.length - 9)))
        .hasMessageContaining("counts 4 records, but it holds 3");
  }

  @ParameterizedTest
  @EnumSource
  void damagedListIsReadOrRefused(ListFormat format) {
    assertThat(Mutations.refusals(format.export(PLANT, ALL), file -> imported(PLANT, file)))
        .isPositive();
  }
}
