package org.archivar.core.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.TestData;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.DataType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SymbolFileTest {
  private static final String TYPES =
      """
      <TypeSimple name="INT" typeclass="Int" iecname="INT"/>
      <TypeSimple name="BYTE" typeclass="Byte" iecname="BYTE"/>
      <TypeSimple name="TEXT" typeclass="String" iecname="STRING(20)"/>
      <TypeSimple name="PTR" typeclass="Pointer" iecname="POINTER TO INT"/>
      <TypeSimple name="REF" typeclass="Userdef" iecname="TYPE_REFERENCE"/>
      <TypeSimple name="LTIME" typeclass="LTime" iecname="LTIME"/>
      <TypeSimple name="XWORD" typeclass="LWord" iecname="XWORD" aliasedtype="LWORD" aliasediecname="LWORD"/>
      <TypeSimple name="Percent" typeclass="Subrange" iecname="UINT (0..100)"/>
      <TypeUserDef name="Drive" typeclass="Userdef" pouclass="INTERFACE" iecname="IDrive"/>
      <TypeUserDef name="Mode" typeclass="Enum" iecname="Mode"><UserDefElement iecname="Off" type="Mode" enumvalue="0"/></TypeUserDef>
      <TypeUserDef name="Small" typeclass="Enum" iecname="Small" basetype="BYTE"/>
      <TypeUserDef name="Motor" typeclass="Userdef" pouclass="FUNCTION_BLOCK" iecname="Motor"><UserDefElement iecname="speed" type="INT"/></TypeUserDef>
      <TypeUserDef name="Engine" typeclass="Userdef" iecname="Engine" aliasedtype="Motor"/>
      <TypeUserDef name="Pump" typeclass="Userdef" iecname="Pump" basetype="Motor"><UserDefElement iecname="mode" type="Mode"/></TypeUserDef>
      <TypeUserDef name="Doser" typeclass="Userdef" iecname="Doser" basetype="Pump">
        <UserDefElement iecname="speed" type="INT" inherited_from="Motor"/><UserDefElement iecname="next" type="Doser" vartype="VAR_IN_OUT"/>
      </TypeUserDef>
      <TypeArray name="Grid" basetype="Motor"><ArrayDim minrange="-1" maxrange="0"/><ArrayDim minrange="5" maxrange="6"/></TypeArray>
      <TypeArray name="Pair" basetype="BYTE"><ArrayDim minrange="1" maxrange="2"/></TypeArray>
      <TypeArray name="Pairs" basetype="Pair"><ArrayDim minrange="0" maxrange="0"/></TypeArray>
      <TypeArray name="Huge" basetype="INT"><ArrayDim minrange="0" maxrange="2000000000"/></TypeArray>
      <TypeArray name="Many" basetype="INT"><ArrayDim minrange="0" maxrange="99999"/></TypeArray>
      <TypeArray name="Square" basetype="Many"><ArrayDim minrange="0" maxrange="99999"/></TypeArray>
      <TypeArray name="Backwards" basetype="INT"><ArrayDim minrange="5" maxrange="1"/></TypeArray>
      <TypeUserDef name="Loop" iecname="Loop"><UserDefElement iecname="again" type="Loop"/></TypeUserDef>
      """;
  private static final String V23 =
      """
      <?xml version="1.0" encoding="ISO-8859-1"?>
      <CoDeSysSymbolTable><SymbolTypeList>
      <TypeSimple TypeId="0">REAL</TypeSimple>
      <TypeUserdef TypeId="1"><Name>Tank</Name><Var Type="0">level</Var></TypeUserdef>
      <TypeArray TypeId="2"><Dimension Lower="1" Upper="2"/><BaseType><TypeString Size="4"/></BaseType></TypeArray>
      </SymbolTypeList><SymbolVarList>
      <Var Type="1">.Öl</Var><Var Type="2">PLC_PRG.names</Var>
      </SymbolVarList></CoDeSysSymbolTable>
      """;

  private static byte[] file(String type) {
    return ("<Symbolconfiguration><TypeList>\n"
            + TYPES
            + "</TypeList><NodeList><Node name='A'>\n<Node name='v' type='"
            + type
            + "'><Comment>a note</Comment></Node></Node></NodeList></Symbolconfiguration>")
        .getBytes(UTF_8);
  }

  private static List<String> brief(List<PlcSymbol> symbols) {
    return symbols.stream()
        .map(symbol -> symbol.address() + " " + requireNonNullElse(symbol.type(), symbol.skipped()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TEXT    | A.v STRING
          Mode    | A.v INT
          Small   | A.v BYTE
          XWORD   | A.v LWORD
          Percent | A.v UINT
          Engine  | A.v.speed INT
          Pump    | A.v.speed INT; A.v.mode INT
          Doser   | A.v.speed INT; A.v.next a reference holds an address, not a value
          Grid    | A.v[-1,5].speed INT; A.v[-1,6].speed INT; A.v[0,5].speed INT; A.v[0,6].speed INT
          Pairs   | A.v[0][1] BYTE; A.v[0][2] BYTE
          PTR     | A.v a pointer holds an address, not a value
          REF     | A.v a reference holds an address, not a value
          Drive   | A.v an interface holds an address, not a value
          LTIME   | A.v the type 'LTIME' cannot be recorded
          """)
  void typeExpandsToElementaryVariablesOrIsSkipped(String type, String expected) {
    assertThat(brief(SymbolFile.read(file(type), null))).containsExactly(expected.split("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Huge      | line 28, 'A.v': an array has more than 250000 elements
          Square    | line 28, 'A.v': the file expands to more than 250000 symbols
          Loop      | line 26: <UserDefElement> makes the type 'Loop' contain itself
          Backwards | line 25: <ArrayDim> ends at 1, before its start 5
          Missing   | line 28: <Node> has the type 'Missing', which the file does not declare
          <         | not valid XML at line 28
          """)
  void impossibleSymbolIsRefusedWithItsLine(String type, String cause) {
    assertThatThrownBy(() -> SymbolFile.read(file(type), null))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a> | DOCTYPE is not accepted
          <GVL/>                                   | codesys-nvl
          VAR_GLOBAL a : INT; END_VAR              | codesys-nvl
          <project/>                               | <project> does not begin a symbol file
          name,type                                | not XML
          <?xml version="1.0" encoding="x"?><a/>   | is not an encoding
          """)
  void otherFileIsRefusedAsWhatItIs(String file, String cause) {
    assertThatThrownBy(() -> SymbolFile.read(file.getBytes(UTF_8), null))
        .hasMessageContaining(cause);
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> SymbolFile.read("<a>".repeat(100_000).getBytes(UTF_8), null))
        .hasMessageContaining("nested deeper");
    String chain =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "<TypeSimple name='" + i + "' basetype='" + (i + 1) + "'/>")
            .collect(Collectors.joining());
    byte[] file =
        new String(file("0"), UTF_8).replace("<TypeList>", "<TypeList>" + chain).getBytes(UTF_8);
    assertThatThrownBy(() -> SymbolFile.read(file, null)).hasMessageContaining("nested deeper");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-8", "UTF-16LE", "UTF-16BE"})
  void byteOrderMarkOutranksTheDeclaredEncoding(String encoding) {
    byte[] file =
        ((encoding.startsWith("UTF") ? "\uFEFF" : "") + V23).getBytes(Charset.forName(encoding));
    assertThat(brief(SymbolFile.read(file, null)))
        .containsExactly(
            "Application.Öl.level REAL",
            "Application.PLC_PRG.names[1] STRING",
            "Application.PLC_PRG.names[2] STRING");
  }

  @Test
  void addressPrefixGoesBeforeThePathsOfVersion2() {
    assertThat(SymbolFile.read(V23.getBytes(StandardCharsets.ISO_8859_1), "ns=2;s=").get(0))
        .isEqualTo(new PlcSymbol(".Öl.level", "ns=2;s=.Öl.level", DataType.REAL, null));
  }

  @Test
  void damagedFileIsReadOrRefused() {
    assertThat(Mutations.refusals(file("Grid"), file -> SymbolFile.read(file, null))).isPositive();
    assertThat(
            Mutations.refusals(
                V23.getBytes(StandardCharsets.ISO_8859_1), file -> SymbolFile.read(file, null)))
        .isPositive();
  }

  private static byte[] real(String name) throws IOException {
    Path file = TestData.file("codesys/" + name);
    return Files.readAllBytes(file);
  }

  private static Stream<MatchResult> find(String pattern, byte[] file) {
    return Pattern.compile(pattern)
        .matcher(new String(file, StandardCharsets.ISO_8859_1))
        .results();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          emqx-sp12.xml        | 1608 | Application.PLC_PRG | d3arr[10,10,10] INT; d2arr[10,20] DWORD; points[5].Name STRING; point.Y REAL
          invtmatic-3.5.20.xml | 21   | Application.GVL     | arrw[1] INT; arrw[13] INT
          """)
  void realSymbolConfigurationImportsWhole(String name, int count, String program, String elements)
      throws IOException {
    byte[] file = real(name);
    List<PlcSymbol> symbols = SymbolFile.read(file, null);
    assertThat(symbols)
        .hasSize(count)
        .doesNotHaveDuplicates()
        .allMatch(symbol -> symbol.type() != null);
    assertThat(brief(symbols))
        .containsAll(
            Stream.of(elements.split("; ")).map(element -> program + "." + element).toList())
        .containsAll(
            find("<Node name=\"(\\w+)\" type=\"T_([A-Z]+)\"", file)
                .map(node -> program + "." + node.group(1) + " " + node.group(2))
                .toList());
  }

  @Test
  void everySymbolOfARealTableIsAVariableOrSkipped() throws IOException {
    byte[] file = real("wago-PLC_Project.SYM_XML");
    Map<String, String> types =
        find("<Type(\\w+) TypeId=\"(\\d+)\"[^>]*>(\\w*)", file)
            .collect(
                Collectors.toMap(
                    type -> type.group(2),
                    type ->
                        type.group(1).equals("Simple")
                            ? type.group(3)
                            : type.group(1).toUpperCase(Locale.ROOT)));
    List<String> listed =
        find("(?m)^\t\t<Var Type=\"(\\d+)\"[^>]*>([^<]+)", file)
            .map(symbol -> symbol.group(2) + " " + types.get(symbol.group(1)))
            .toList();
    assertThat(listed).hasSize(2066);
    assertThat(
            SymbolFile.read(file, null).stream()
                .map(symbol -> symbol.name() + " " + requireNonNullElse(symbol.type(), "POINTER"))
                .toList())
        .isEqualTo(listed);
  }

  /** Java 24 lowered the limit on entities to 100,000 characters. */
  @Test
  void fileMayHaveAnyNumberOfEscapedCharacters() {
    String file = "<a>" + "&amp;".repeat(200_000) + "</a>";

    assertThat(XmlElement.parse(file.getBytes(UTF_8)).text()).hasSize(200_000);
  }
}
