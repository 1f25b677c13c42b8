package org.archivar.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.archivar.core.keys.Key.Trait.GUARDS_SECRET;
import static org.archivar.core.keys.Key.Trait.NAMES_VARIABLE;
import static org.archivar.core.keys.Key.Trait.SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.core.config.common.DriverDeclaration.Option;
import org.archivar.core.config.common.DriverDeclaration.Range;
import org.archivar.core.config.common.DriverDeclaration.Secrecy;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.schema.ConfigSchema;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.config.syntax.XmlLayout;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Label;
import org.archivar.core.keys.Types;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** All that follows from a key's one declaration. */
class DeclaredKeysTest {
  private static final DriverDeclaration MQTT =
      new DriverDeclaration(
          "mqtt",
          new Label("MQTT broker", "MQTT-Broker"),
          "mqtt://broker",
          false,
          List.of(
              option("qos", DriverDeclaration.Type.INTEGER, new Range(0, 2), Secrecy.NONE),
              option("realm", DriverDeclaration.Type.STRING, null, Secrecy.GUARDS_SECRET),
              option("apiKey", DriverDeclaration.Type.SCALAR, null, Secrecy.SECRET),
              option("topics", DriverDeclaration.Type.MULTILINE, null, Secrecy.NONE)));

  private static final DriverRules RULES =
      new DriverRules() {
        @Override
        public List<DriverDeclaration> drivers() {
          return Stream.concat(DriverDeclaration.bundled().stream(), Stream.of(MQTT)).toList();
        }
      };

  private static Option option(
      String name, DriverDeclaration.Type type, @Nullable Range range, Secrecy secrecy) {
    return new Option(
        name,
        type,
        null,
        range,
        List.of(),
        secrecy,
        "the " + name + ".",
        new Label("The " + name, "Das " + name));
  }

  private static ConfigDocument merge(ConfigDocument into, String keys) {
    String yaml = "connections: [{name: m, driver: mqtt, url: 'mqtt://broker', " + keys + "}]";
    return into.merge(DocumentSyntax.read(yaml.getBytes(UTF_8)), RULES);
  }

  @Test
  void newDriverIsInBothSchemasWithItsKeysAndLabels() throws IOException {
    JsonNode connection =
        new ObjectMapper()
            .readTree(ConfigSchema.JSON.bytes(RULES.drivers()))
            .at("/definitions/connection");

    assertThat(connection.at("/properties/driver/x-labels/mqtt/1").asText())
        .isEqualTo("MQTT-Broker");
    assertThat(connection.at("/properties/url/description").asText())
        .endsWith(", or mqtt://broker.");
    assertThat(connection.at("/dependencies/qos/properties/driver/enum")).hasToString("[\"mqtt\"]");
    assertThat(connection.at("/properties/qos").toString())
        .contains(
            "\"x-german\":\"Das qos\"", "\"description\":\"mqtt: the qos.\"", "\"maximum\":2");
    assertThat(connection.at("/properties/apiKey/writeOnly").asBoolean()).isTrue();
    assertThat(new String(ConfigSchema.XML.bytes(RULES.drivers()), UTF_8))
        .contains(
            "<xs:enumeration value=\"mqtt\"/>",
            "<xs:attribute name=\"qos\"",
            "<xs:element name=\"topics\"");
  }

  @Test
  void secretOfANewDriverIsHiddenAndKeptOnlyForTheSameRecipient() {
    ConfigDocument empty = ConfigDocument.initial(ZoneOffset.UTC);
    ConfigDocument stored = merge(empty, "realm: a, apiKey: hunter2");

    assertThat(stored.published().toString()).contains("realm").doesNotContain("hunter2");
    assertThat(stored.changesSince(empty).toString()).contains("realm").doesNotContain("hunter2");
    assertThat(merge(stored, "realm: a, qos: 1").tree().toString()).contains("hunter2");
    assertThat(merge(stored, "realm: b").tree().toString()).doesNotContain("hunter2");
    assertThatThrownBy(() -> merge(empty, "apiKey: '${KEY}'"))
        .hasMessageContaining("apiKey: ${NAME} is read from the environment only");
  }

  @Test
  void secretsAndTheirGuardsAreThoseOfTheRelease() {
    assertThat(namesWith(SECRET)).contains("secret", "password", "token");
    assertThat(namesWith(GUARDS_SECRET))
        .contains(
            "url",
            "secondaryUrl",
            "user",
            "security",
            "ca",
            "brokers",
            "tls",
            "caFile",
            "mechanism",
            "webhook");
  }

  /** Secrets are hidden by name, so a plain key of the same name would vanish from exports. */
  @Test
  void nameOfASecretIsSecretEverywhere() {
    Set<String> secrets = namesWith(SECRET);

    assertThat(DocumentKeys.standard().root().keysAtAnyDepth())
        .filteredOn(key -> secrets.contains(key.name()))
        .allMatch(key -> key.is(SECRET));
  }

  @Test
  void keysThatNamedAVariableInTheReleaseFollowItsRenaming() {
    assertThat(namesWith(NAMES_VARIABLE))
        .contains(
            "selectorVariable",
            "name",
            "triggerVariable",
            "xVariable",
            "runVariable",
            "rolloverVariable",
            "clearVariable",
            "lotVariable",
            "write",
            "errorSubstitute",
            "min",
            "max",
            "minSubstitute",
            "maxSubstitute",
            "depth",
            "absolute",
            "span",
            "value",
            "up",
            "down");
  }

  @Test
  void keyThatIsNotDeclaredCannotBeRead() {
    Key<Boolean> declared = Key.of("a", Types.FLAG, "A", "A", "Declared.");
    Key<Integer> stray = Key.of("a", Types.integer(0, 1), "A", "A", "Has only the same name.");
    Fields fields =
        new Fields(
            KeyGroup.of("group", "A group.", declared),
            JsonNodeFactory.instance.objectNode().put("a", "true"),
            "",
            new Faults()::add);

    assertThat(fields.get(declared)).isTrue();
    assertThatThrownBy(() -> fields.get(stray))
        .hasMessage("the key a is not declared in the group group");
  }

  @Test
  void defaultMustBeAValueOfTheKey() {
    Key<Integer> key = Key.of("a", Types.integer(0, 9), "A", "A", "A digit.");

    assertThatThrownBy(() -> key.orElse("10")).hasMessageContaining("from 0 to 9");
  }

  @Test
  void oneNameCannotHaveTwoLayoutsInXml() {
    Key<Fields> inner =
        Key.group(
            "a",
            KeyGroup.of("inner", "Inner.", Key.of("a", Types.FLAG, "A", "A", "A flag.")),
            "A",
            "A");

    assertThatThrownBy(() -> XmlLayout.of(KeyGroup.of("outer", "Outer.", inner)))
        .hasMessage("in XML, a cannot be both a group and an attribute");
  }

  private static Set<String> namesWith(Key.Trait trait) {
    return DocumentKeys.standard()
        .root()
        .keysAtAnyDepth()
        .filter(key -> key.is(trait))
        .map(Key::name)
        .collect(Collectors.toSet());
  }
}
