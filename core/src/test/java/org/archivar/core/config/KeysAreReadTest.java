package org.archivar.core.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.schema.ConfigSchema;
import org.archivar.core.config.syntax.DocumentFormat;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.keys.Fields;
import org.junit.jupiter.api.Test;
import org.xml.sax.SAXException;

/**
 * Holds the declarations against the readers: each declared key is read. The drivers' own keys are
 * held by the system tests.
 */
class KeysAreReadTest {
  private static final JsonSchemaFactory VALIDATORS =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7);

  private final JsonNode schema =
      new ObjectMapper().readTree(ConfigSchema.JSON.bytes(DriverDeclaration.bundled()));
  private final JsonSchema validator = VALIDATORS.getSchema(schema);
  private final ObjectNode document = DocumentSyntax.read(EveryKey.yaml());

  KeysAreReadTest() throws IOException {}

  private JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? schema.at(node.get("$ref").asText().substring(1)) : node;
  }

  /** Visits each value of the document with its part of the schema. */
  private void walk(JsonNode node, JsonNode given, BiConsumer<ObjectNode, JsonNode> visitor) {
    JsonNode type = resolve(given);
    if (node instanceof ObjectNode object && type.has("properties")) {
      visitor.accept(object, type);
      object
          .properties()
          .forEach(
              field ->
                  walk(field.getValue(), type.get("properties").path(field.getKey()), visitor));
    } else if (node.isArray()) {
      node.forEach(item -> walk(item, type.path("items"), visitor));
    }
  }

  private List<String> faults() {
    try {
      ConfigDocument.initial(ZoneOffset.UTC).merge(document, DriverRules.NONE);
      return List.of();
    } catch (InvalidConfiguration e) {
      return e.faults().stream().map(InvalidConfiguration.Fault::detail).toList();
    }
  }

  private static List<String> listedAfter(String words, List<String> faults) {
    return faults.stream()
        .filter(fault -> fault.contains(words))
        .limit(1)
        .flatMap(
            fault -> Stream.of(fault.substring(fault.indexOf(words) + words.length()).split(", ")))
        .toList();
  }

  private static List<String> keysOf(JsonNode object) {
    return object.propertyStream().map(Map.Entry::getKey).toList();
  }

  private static void validateXml(byte[] xml) throws IOException, SAXException {
    SchemaFactory.newDefaultInstance()
        .newSchema(
            new StreamSource(
                new ByteArrayInputStream(ConfigSchema.XML.bytes(DriverDeclaration.bundled()))))
        .newValidator()
        .validate(new StreamSource(new ByteArrayInputStream(xml)));
  }

  @Test
  void schemaHasExactlyTheKeysThatTheReadersAskFor() {
    JsonNode connection = schema.at("/definitions/connection");
    Map<JsonNode, Set<String>> asked =
        new HashMap<>(
            Map.of(
                schema,
                new HashSet<>(Set.of("$schema")),
                connection,
                new HashSet<>(keysOf(connection.get("dependencies")))));
    walk(
        document,
        schema,
        (object, type) -> {
          Set<String> keys = asked.computeIfAbsent(type, first -> new HashSet<>());
          if (type.equals(connection)) {
            // Its reader hands unknown keys to the driver, so it must not see this one.
            ObjectNode empty = object.objectNode();
            List<String> faults = new ArrayList<>();
            ConnectionReader reader = new ConnectionReader(DriverDeclaration.bundled());
            Fields fields =
                new Fields(reader.keys(), empty, "", (path, detail) -> faults.add(detail));
            reader.read(fields, DriverRules.NONE);
            empty.put("stray", "");
            fields.refuseRest();
            keys.addAll(listedAfter("here belong ", faults));
          } else {
            object.put("stray", "");
            keys.addAll(listedAfter("here belong ", faults()));
            assertThat(validator.validate(document)).isNotEmpty();
            object.remove("stray");
          }
        });

    assertThat(asked.keySet())
        .containsAll(
            schema
                .get("definitions")
                .valueStream()
                .filter(type -> type.has("properties"))
                .toList());
    asked.forEach(
        (type, keys) ->
            assertThat(keysOf(type.get("properties")))
                .as(type.get("description").asText())
                .containsExactlyInAnyOrderElementsOf(keys));
  }

  /** The console's form shows a key only with the choices that declare it. */
  @Test
  void eachModeAndTargetDeclaresTheKeysThatItReads() {
    Map<String, Set<String>> unread = new HashMap<>();
    Map<String, Set<String>> asked = new HashMap<>();
    walk(
        document,
        schema,
        (object, type) -> {
          for (String selector : List.of("mode", "to")) {
            if (type.at("/properties/" + selector).has("enum")) {
              String choice = object.get(selector).asText();
              Set<String> declared = keysOfChoice(type, choice);
              assertThat(declared).as(choice).containsAll(keysOf(object));
              unread.put(choice, declared);
              object.put("stray", "");
              asked
                  .computeIfAbsent(choice, first -> new HashSet<>())
                  .addAll(listedAfter("here belong ", faults()));
              object.remove("stray");
            }
          }
        });
    unread.forEach((choice, keys) -> keys.removeAll(asked.get(choice)));

    assertThat(unread)
        .containsKeys("cyclic", "sql")
        .allSatisfy((choice, keys) -> assertThat(keys).as(choice).isEmpty());
  }

  private static Set<String> keysOfChoice(JsonNode type, String choice) {
    return type.get("properties")
        .propertyStream()
        .filter(
            key ->
                !key.getValue().has("x-only")
                    || key.getValue()
                        .at("/x-only/values")
                        .valueStream()
                        .anyMatch(each -> each.asText().equals(choice)))
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(HashSet::new));
  }

  @Test
  void schemaHasTheChoicesThatTheReadersOffer() {
    Map<JsonNode, Set<String>> offered = new HashMap<>();
    walk(
        document,
        schema,
        (object, type) -> {
          for (String key : keysOf(object)) {
            JsonNode choices = resolve(type.get("properties").get(key));
            if (object.get(key).isValueNode()) {
              JsonNode before = object.replace(key, object.textNode("stray"));
              listedAfter("is not one of ", faults())
                  .forEach(offered.computeIfAbsent(choices, first -> new HashSet<>())::add);
              object.set(key, before);
            }
          }
        });
    offered.values().removeIf(choices -> choices.isEmpty() || choices.contains("true"));
    offered.put(
        schema.at("/definitions/function"),
        Aggregate.all().stream()
            .filter(each -> !each.isTrend())
            .map(Aggregate::label)
            .collect(Collectors.toSet()));

    assertThat(offered)
        .hasSizeGreaterThan(10)
        .allSatisfy(
            (type, choices) ->
                assertThat(type.path("enum").valueStream().map(JsonNode::asText))
                    .as(type.toString())
                    .containsAll(choices)
                    .hasSameSizeAs(choices));
  }

  @Test
  void sampleUsesEveryKeyAndEachIsDescribed() {
    Set<JsonNode> used = new HashSet<>(Set.of(schema.at("/properties/$schema")));
    walk(
        document,
        schema,
        (object, type) ->
            keysOf(object).forEach(key -> used.add(resolve(type.get("properties").get(key)))));

    assertThat(
            Stream.concat(Stream.of(schema), schema.get("definitions").valueStream())
                .flatMap(type -> type.path("properties").valueStream())
                .map(key -> resolve(key)))
        .allMatch(used::contains)
        .allMatch(key -> key.path("description").asText().endsWith("."));
  }

  @Test
  void whatIsTypedAndWhatIsExportedAreValid() throws IOException, SAXException {
    ObjectNode exported =
        ConfigDocument.initial(ZoneOffset.UTC).merge(document, DriverRules.NONE).published();

    assertThat(
            VALIDATORS
                .getSchema(SchemaLocation.of(schema.get("$schema").asText()))
                .validate(schema))
        .isEmpty();
    assertThat(validator.validate(new YAMLMapper().readTree(EveryKey.yaml()))).isEmpty();
    assertThat(validator.validate(new YAMLMapper().readTree(DocumentFormat.YAML.write(exported))))
        .isEmpty();
    assertThat(validator.validate(exported)).isEmpty();
    validateXml(DocumentFormat.XML.write(document));
    validateXml(DocumentFormat.XML.write(exported));
  }

  @Test
  void editorSeesAWrongValueAndAKeyOfAnotherDriver() {
    ((ObjectNode) document.at("/connections/0")).put("rack", 1).put("timeout", "5 s");

    assertThat(validator.validate(document)).hasSize(2);
    assertThatThrownBy(() -> validateXml(DocumentFormat.XML.write(document)))
        .hasMessageContaining("5 s");
  }
}
