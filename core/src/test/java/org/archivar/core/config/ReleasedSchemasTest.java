package org.archivar.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.core.config.schema.ConfigSchema;
import org.archivar.core.config.syntax.DocumentFormat;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/**
 * The schemas accept and refuse what the released ones do. Each schema is reduced to the set of its
 * rules, without descriptions and order. No released rule may be missing. Any further rule must be
 * a new key or choice, and must stand in a list of additions.
 */
class ReleasedSchemasTest {
  private static final Path RELEASED =
      Path.of("src/test/resources/org/archivar/core/config/released");
  private static final Pattern ANNOTATION =
      Pattern.compile("title|description|default|definitions|x-.*");

  private static byte[] generated(ConfigSchema schema) {
    return schema.bytes(DriverDeclaration.bundled());
  }

  private static byte[] released(ConfigSchema schema) throws IOException {
    return Files.readAllBytes(RELEASED.resolve(schema.file()));
  }

  @Test
  void jsonSchemaHasTheReleasedRulesAndOnlyListedAdditions() throws IOException {
    Set<String> released = jsonRules(released(ConfigSchema.JSON));
    Set<String> added = jsonRules(generated(ConfigSchema.JSON));
    assertThat(released)
        .hasSizeGreaterThan(1000)
        .filteredOn(rule -> !added.contains(rule))
        .isEmpty();
    added.removeAll(released);

    assertThat(added)
        .as("new limits on released keys")
        .filteredOn(rule -> released.contains(parentOf(rule)))
        .allMatch(rule -> parentOf(rule).matches(".* (properties|enum|dependencies)"));
    assertListed("json-additions.txt", added);
  }

  @Test
  void xsdHasTheReleasedRulesAndOnlyListedAdditions() throws Exception {
    Set<String> released = xsdRules(released(ConfigSchema.XML));
    Set<String> added = xsdRules(generated(ConfigSchema.XML));
    assertThat(released)
        .hasSizeGreaterThan(500)
        .filteredOn(rule -> !added.contains(rule))
        .isEmpty();
    added.removeAll(released);

    assertListed("xsd-additions.txt", added);
  }

  @Test
  void schemaFilesAreThoseThatTheDeclarationsGive() throws IOException {
    for (ConfigSchema schema : ConfigSchema.values()) {
      GeneratedFiles.assertUpToDate(
          Path.of("src/main/resources/org/archivar/core/config", schema.file()),
          new String(generated(schema), UTF_8));
    }
  }

  @Test
  void xmlIsWrittenAsInTheRelease() throws IOException {
    ObjectNode document =
        DocumentSyntax.read(Files.readAllBytes(RELEASED.resolve("every-key.json")));
    String xml = Files.readString(RELEASED.resolve("every-key.xml")).replace("\r", "");

    assertThat(new String(DocumentFormat.XML.write(document), UTF_8)).isEqualTo(xml);
    assertThat(DocumentSyntax.read(xml.getBytes(UTF_8))).isEqualTo(document);
  }

  private static void assertListed(String file, Set<String> added) throws IOException {
    GeneratedFiles.assertUpToDate(
        RELEASED.resolveSibling(file),
        added.stream().map(rule -> rule + "\n").collect(Collectors.joining()));
  }

  private static String parentOf(String rule) {
    return rule.substring(0, rule.lastIndexOf(' '));
  }

  private static Set<String> jsonRules(byte[] bytes) throws IOException {
    JsonNode schema = new ObjectMapper().readTree(bytes);
    Set<String> rules = new TreeSet<>();
    collect(schema, schema, "#", rules);
    return rules;
  }

  /** A rule is a path of words with spaces between them, so a value has its own spaces escaped. */
  private static void collect(JsonNode schema, JsonNode given, String path, Set<String> rules) {
    JsonNode node = given.has("$ref") ? schema.at(given.get("$ref").asText().substring(1)) : given;
    rules.add(path);
    if (node.isValueNode()) {
      // The release spells the pattern of an archive's id in two ways.
      rules.add(path + " " + node.asText().replace("[0-9A-Z]", "[A-Z0-9]").replace(" ", "%20"));
    } else if (node.isArray()) {
      node.forEach(item -> collect(schema, item, path, rules));
    }
    node.propertyStream()
        .filter(
            field -> path.endsWith(" properties") || !ANNOTATION.matcher(field.getKey()).matches())
        .forEach(field -> collect(schema, field.getValue(), path + " " + field.getKey(), rules));
  }

  /** Order means nothing in this XSD, since its sequences have one element each. */
  private static Set<String> xsdRules(byte[] bytes) throws Exception {
    Set<String> rules = new TreeSet<>();
    collect(
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(bytes))
            .getDocumentElement(),
        "",
        rules);
    return rules;
  }

  private static void collect(Element element, String parent, Set<String> rules) {
    Set<String> attributes = new TreeSet<>();
    NamedNodeMap all = element.getAttributes();
    for (int i = 0; i < all.getLength(); i++) {
      attributes.add(all.item(i).toString().replace("[0-9A-Z]", "[A-Z0-9]"));
    }
    rules.add(parent + element.getTagName() + attributes);
    String path = parent + element.getTagName() + "(" + element.getAttribute("name") + ") ";
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element inner && !inner.getTagName().equals("xs:annotation")) {
        collect(inner, path, rules);
      }
    }
  }
}
