package org.archivar.core.config.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.EveryKey;
import org.archivar.core.config.InvalidConfiguration;
import org.archivar.core.config.Secrets;
import org.archivar.core.config.SqlTargetReader;
import org.archivar.core.config.common.DriverRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentFormatTest {
  private static final List<String> ODD =
      List.of(
          "",
          " ",
          " a ",
          "null",
          "Null",
          "~",
          "NO",
          "yes",
          "01",
          "1e3",
          "0x1F",
          "1_000",
          "1:30",
          ".inf",
          "2025-01-01",
          "-",
          "- a",
          "? a",
          "a: b",
          "a #b",
          "a, b",
          "a?",
          "*a",
          "&a",
          "!a",
          "%a",
          "@a",
          "`",
          "|",
          ">",
          "<<",
          "=",
          "{a}",
          "[a]",
          "---",
          "...",
          "'",
          "\"",
          "\\",
          "<a>",
          "]]>",
          "&amp;",
          "${HOME}",
          "_x0041_",
          "password",
          "Öl 温度 🔥",
          "\t",
          "\n",
          "a\n",
          "a\n\n",
          "a \n b",
          "a\r\nb",
          "\0",
          "\033[2J",
          "\177",
          "\205",
          "\u00A0",
          "\u2028",
          "\uFEFF",
          "\uFFFF");

  private static ObjectNode read(String text) {
    return DocumentSyntax.read(text.getBytes(UTF_8));
  }

  private static ConfigDocument load(ObjectNode document) {
    return ConfigDocument.initial(ZoneOffset.UTC).merge(document, DriverRules.NONE);
  }

  private static List<String> paths(Runnable reading) {
    try {
      reading.run();
      return List.of();
    } catch (InvalidConfiguration e) {
      return e.faults().stream().map(InvalidConfiguration.Fault::path).toList();
    }
  }

  @ParameterizedTest
  @EnumSource
  void exportingAndImportingChangesNothingAndShowsNoSecret(DocumentFormat format)
      throws IOException {
    ConfigDocument plant = load(DocumentSyntax.read(EveryKey.yaml()));
    byte[] exported = format.write(plant.published());
    ConfigDocument again = plant.merge(DocumentSyntax.read(exported), DriverRules.NONE);

    assertThat(new String(exported, UTF_8))
        .doesNotContain("secret of")
        .contains("is no secret here");
    assertThat(again.tree()).isEqualTo(plant.tree());
    assertThat(format.write(again.published())).isEqualTo(exported);
    assertThat(load(DocumentSyntax.read(format.write(plant.tree()))).tree())
        .isEqualTo(plant.tree());
  }

  @ParameterizedTest
  @EnumSource
  void anyTextComesBackAsItWas(DocumentFormat format) throws IOException {
    List<String> texts = new ArrayList<>(ODD);
    texts.addAll(List.of("🔥".repeat(2000), "a" + "🔥".repeat(2000), "long words ".repeat(300)));
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      texts.add(random.ints(3, 0, ODD.size()).mapToObj(ODD::get).collect(Collectors.joining()));
    }
    for (String text : texts) {
      ObjectNode document = JsonNodeFactory.instance.objectNode().put("project", text);
      document.putArray("connections").addObject().put("declarations", text);
      ObjectNode variable = document.putArray("variables").addObject().put("comment", text);
      variable.putArray("formerNames").add(text);
      variable.putObject("states").put(text, text);
      document.put("zone", text);

      assertThat(DocumentSyntax.read(format.write(document))).isEqualTo(document);
    }
  }

  @Test
  void faultsInXmlHaveThePathsOfTheOtherFormats() {
    assertThat(
            paths(
                () ->
                    load(
                        read(
                            """
                            <configuration colour="red">
                              <variables><variable name="A" type="FLOAT"/><variable><name>B</name><type>INT</type><unit><b/></unit></variable></variables>
                              <archives><archive id="A1"><variables><variable>C</variable></variables><recording mode="manual" speed="1"/></archive></archives>
                              <exprts><export/><export/></exprts>
                            </configuration>\
                            """))))
        .containsExactlyInAnyOrder(
            "colour",
            "exprts",
            "variables[0].type",
            "variables[1].unit",
            "archives[0].variables[0]",
            "archives[0].recording.speed");
  }

  @Test
  void nothingInXmlIsPassedOver() {
    assertThat(
            paths(
                () ->
                    read(
                        """
                        <configuration project="a"><project>b</project>
                          <connections><connection declarations="a"/></connections>
                          <variables name="A"><archive/><variable name="A">text<states><state>on</state></states></variable></variables>
                        </configuration>\
                        """)))
        .containsExactly(
            "project",
            "connections[0].declarations",
            "variables",
            "variables[0]",
            "variables[1].states",
            "variables[1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<!DOCTYPE configuration [<!ENTITY a SYSTEM"
            + " 'pom.xml'>]><configuration><project>&a;</project></configuration> | DOCTYPE",
        "<!DOCTYPE configuration SYSTEM 'missing.dtd'><configuration/> | DOCTYPE",
        "<configuration project='&a;'/> | XML at line 1",
        "<configuration>\\n<variables></configuration> | XML at line 2",
        "<configuration/><configuration/> | XML at line 1",
        "<configuration xmlns='urn:archivar:config:2'/> | urn:archivar:config:1",
        "<?xml version='1.0' encoding='windows-1252'?><configuration project='Öl'/> | declare UTF-8"
      })
  void malformedXmlIsRefusedInOneLine(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace("\\n", "\n")))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("\n");
  }

  @Test
  void deepXmlIsRefused() {
    assertThatThrownBy(() -> read("<configuration>" + "<a>".repeat(100_000)))
        .hasMessageContaining("deeper than 32");
  }

  @ParameterizedTest
  @CsvSource({"windows-1252, windows-1252", "UTF-16, UTF-16", "UTF-8, UTF-16LE", "utf-16, UTF-8"})
  void xmlIsReadInItsCodePageOrAnyUnicode(String declared, String saved) {
    String xml = "<?xml version='1.0' encoding='" + declared + "'?><configuration project='Öl €'/>";

    assertThat(DocumentSyntax.read(xml.getBytes(Charset.forName(saved))))
        .isEqualTo(read("project: Öl €"));
  }

  @Test
  void commaInAValueWithoutQuotesDoesNotCutItOffUnseen() {
    assertThat(
            paths(
                () ->
                    load(
                        read(
                            "variables: [{name: A, type: REAL, comment: hot, very, hysteresis: {up:"
                                + " 0,5}, states: {0: off, at last}}]"))))
        .contains("variables[0].very", "variables[0].hysteresis.5", "variables[0].states.at last");
  }

  @Test
  void hintsForEditorsAreNotStored() {
    assertThat(load(read("{\"$schema\": \"config-1.schema.json\"}")).tree())
        .isEqualTo(
            load(read(
                    "<configuration xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'"
                        + " xsi:schemaLocation='a b'/>"))
                .tree());
  }

  @Test
  void missingVariablesOfTheEnvironmentAreAllNamed() {
    assertThat(
            paths(
                () ->
                    Secrets.resolve(
                        read(
                            "{connections: [{password: '${A}'}], archives: [{}, {offload:"
                                + " {password: '${B}'}}]}"),
                        Map.of())))
        .containsExactly("connections[0].password", "archives[1].offload.password");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgresql://db/x?sslpassword=a",
        "mysql://me:a@db/x",
        "oracle:thin:me/a@db",
        "sqlserver://db; Password=a"
      })
  void passwordInADatabaseUrlIsRefused(String url) {
    assertThatThrownBy(() -> SqlTargetReader.read(read("url: 'jdbc:" + url + "'"), "Plant"))
        .hasMessageContaining("may not hold the password");
  }

  @Test
  void exampleOfTheManualLoadsAndIsTheSameInXml() throws IOException {
    String page = Files.readString(Path.of("../docs/configuration.md"));
    List<ObjectNode> examples =
        Pattern.compile("(?s)```(?:yaml|xml)(.*?)```")
            .matcher(page)
            .results()
            .limit(2)
            .map(
                block ->
                    load(Secrets.resolve(read(block.group(1)), Map.of("DB_PASSWORD", "hunter2")))
                        .tree())
            .toList();

    assertThat(examples.get(0).at("/archives/0/offload/password").asText()).isEqualTo("hunter2");
    assertThat(examples.get(1)).isEqualTo(examples.get(0));
  }
}
