package org.archivar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymbolsTest {
  private static final String SYMBOLS =
      """
      <Symbolconfiguration>
        <TypeList>
          <TypeSimple name="T_REAL" typeclass="Real" iecname="REAL"/>
          <TypeSimple name="T_PTR" typeclass="Pointer" iecname="POINTER TO REAL"/>
          <TypeArray name="T_ZONES" basetype="T_REAL"><ArrayDim minrange="1" maxrange="2"/></TypeArray>
        </TypeList>
        <NodeList><Node name="Application"><Node name="GVL">
          <Node name="zones" type="T_ZONES"/><Node name="next" type="T_PTR"/>
        </Node></Node></NodeList>
      </Symbolconfiguration>
      """;

  private final Client admin = Server.shared().admin;

  /** Adds a connection to a PLC that is down, since importing a file needs no PLC. */
  private String connect(String name) {
    admin.post(
        "config",
        "connections: [{name: %s, alias: %s, driver: opcua, url: 'opc.tcp://127.0.0.1:%d', security: none}]"
            .formatted(name, name, TestEnvironment.freePort()));
    return "connections/" + name + "/symbols";
  }

  private List<String> names(String alias) {
    return admin.get("config").get("variables").findValuesAsText("name").stream()
        .filter(name -> name.startsWith(alias + "."))
        .toList();
  }

  @AfterEach
  void leaveTheSharedServerAsItWas() {
    admin.post(
        "variables",
        admin
            .send("GET", "variables?filter=sym?.*", "")
            .body()
            .replaceAll("(?m)^(sym[^,]*|\"sym[^\"]*\"),,", "$1,,1"));
    admin.get("config").get("connections").findValuesAsText("name").stream()
        .filter(name -> name.matches("sym\\d"))
        .forEach(name -> admin.call("DELETE", "config/connections?name=" + name, ""));
  }

  @Test
  void previewChangesNothingAndImportFollowsTheFile() {
    String route = connect("sym1");
    assertThat(admin.post(route + "?dryRun&filter=*2%5D&filter=*next", SYMBOLS))
        .hasToString(
            """
            {"variables":[{"name":"sym1.Application.GVL.zones[2]","address":"Application.GVL.zones[2]","type":"REAL","state":"new"}],\
            "skipped":[{"name":"Application.GVL.next","address":"Application.GVL.next","reason":"a pointer holds an address, not a value"}],\
            "obsolete":[]}\
            """);
    assertThat(names("sym1")).isEmpty();
    // The content type that curl sends by default.
    assertThat(
            admin
                .send("POST", route, SYMBOLS, "Content-Type", "application/x-www-form-urlencoded")
                .statusCode())
        .isEqualTo(200);
    String shorter = SYMBOLS.replace("maxrange=\"2\"", "maxrange=\"1\"");
    assertThat(admin.post(route, shorter).findValuesAsText("state"))
        .containsExactly("unchanged", "obsolete");
    assertThat(names("sym1")).hasSize(2);
    admin.post(route + "?removeObsolete", shorter);
    assertThat(names("sym1")).containsExactly("sym1.Application.GVL.zones[1]");
  }

  @Test
  void wrongFileOrParameterIsRefusedWithTheCause() {
    String route = connect("sym2");
    assertThat(admin.refusal("POST", route, SYMBOLS.replace("</TypeList>", "")))
        .startsWith("400 the file is not valid XML at line 10");
    assertThat(admin.refusal("POST", route, "<GVL/>")).startsWith("422").contains("codesys-nvl");
    assertThat(admin.refusal("POST", route + "?parent=x", SYMBOLS)).startsWith("422 parent");
    assertThat(admin.refusal("POST", "connections/none/symbols", SYMBOLS)).startsWith("404");
    assertThat(admin.refusal("GET", "variables?format=pdf", "")).contains("csv, xml or dbf");
    assertThat(admin.refusal("POST", "variables", "KANALNAME;DATENART\nsym2.good;1\nsym2.bad;7"))
        .startsWith("422 line 3");
    assertThat(names("sym2")).isEmpty();
  }

  @Test
  void viewerExportsButDoesNotImport() {
    Client viewer = admin.withToken("lists", "viewer");
    assertThat(viewer.send("GET", "variables", "").body()).startsWith("KANALNAME,");
    assertThat(viewer.refusal("POST", "variables", "KANALNAME")).startsWith("403");
    assertThat(viewer.refusal("POST", connect("sym3"), SYMBOLS)).startsWith("403");
    admin.send("DELETE", "tokens/lists", "");
  }

  @ParameterizedTest
  @CsvSource({
    "emqx-sp12.xml, 1608, 0",
    "invtmatic-3.5.20.xml, 21, 0",
    "wago-PLC_Project.SYM_XML, 2063, 3"
  })
  void driverAcceptsEveryAddressOfARealFile(String name, int variables, int skipped)
      throws Exception {
    Path file = TestEnvironment.DATA.resolve("codesys").resolve(name);
    assumeTrue(Files.exists(file), "needs the CODESYS files in ARCHIVAR_TEST_DATA");
    JsonNode answer =
        ChildProcess.JSON.readTree(exchange("POST", connect("sym4"), Files.readAllBytes(file)));
    assertThat(answer.get("skipped")).hasSize(skipped);
    assertThat(names("sym4")).hasSize(variables);
  }

  @Test
  void exportedListImportsUnchangedAndOpensInDbfread() throws Exception {
    connect("sym5");
    admin.post(
        "variables",
        """
        KANALNAME;DATENART;EINHEIT;SIGMIN;SIGMAX;ANZMIN;ANZMAX;HYST_PLUS;PRIOR;CONNECTION;ADDRESS
        sym5.Öl;1;°C;0;27648;-50;150,5;0,25;2;sym5;Application.GVL.oil
        """);
    for (String format : List.of("csv", "xml", "dbf")) {
      byte[] list = exchange("GET", "variables?filter=sym5.*&format=" + format, new byte[0]);
      assertThat(new String(exchange("POST", "variables", list), UTF_8))
          .isEqualTo("{\"changes\":[],\"ignoredColumns\":[]}");
    }
    Path table =
        Files.write(
            TestEnvironment.scratch("list").resolve("vars.dbf"),
            exchange("GET", "variables?filter=sym5.*&format=dbf", new byte[0]));
    try (ChildProcess python =
        new ChildProcess(
            Map.of(),
            TestEnvironment.PYTHON,
            "-c",
            "import dbfread, json, sys; print(json.dumps([list(r.values()) for r in"
                + " dbfread.DBF(sys.argv[1])]))",
            table)) {
      assertThat(python.exitCode()).as(python.output()).isZero();
      assertThat(ChildProcess.JSON.readTree(python.output()))
          .hasToString(
              """
              [["sym5.Öl","",false,"1","","°C",0,27648,-50,150.5,0.25,null,"",2,"sym5","Application.GVL.oil"]]\
              """);
    }
  }

  private byte[] exchange(String method, String path, byte[] body) throws Exception {
    HttpResponse<byte[]> response = admin.sendBytes(method, path, body);
    assertThat(response.statusCode()).as(new String(response.body(), UTF_8)).isEqualTo(200);
    return response.body();
  }
}
