package org.archivar.core.config.schema;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;
import org.archivar.core.keys.Label;
import org.archivar.core.keys.Types;
import org.archivar.core.keys.ValueType;

/**
 * Makes the JSON Schema from the declarations. Besides the standard's keywords it writes, for the
 * console's forms:
 *
 * <ul>
 *   <li>{@code x-german}: the German of {@code title};
 *   <li>{@code x-labels} and {@code x-traits}: the labels and traits of the values of an enum;
 *   <li>{@code x-only}: the key, and those of its values, with which a key has a meaning;
 *   <li>{@code x-form}: those traits of a key that decide its input field.
 * </ul>
 */
final class JsonSchemaWriter {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static final Map<Key.Trait, String> FORM_TRAITS =
      new EnumMap<>(
          Map.of(
              Key.Trait.NAMES_VARIABLE, "variable",
              Key.Trait.ADMIN_ONLY, "admin",
              Key.Trait.MULTILINE, "lines",
              Key.Trait.LONG_DURATION, "long",
              Key.Trait.INHERITED, "inherited"));

  private final ObjectNode definitions = JSON.createObjectNode();
  private final Map<String, KeyGroup> groups = new HashMap<>();

  private JsonSchemaWriter() {}

  static ObjectNode write(KeyGroup root) {
    JsonSchemaWriter writer = new JsonSchemaWriter();
    ObjectNode schema =
        JSON.createObjectNode()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("$id", "urn:archivar:config:1")
            .put("title", "Archivar configuration");
    writer.describeGroup(root, schema);
    schema.set("definitions", writer.definitions);
    return schema;
  }

  private void describeGroup(KeyGroup group, ObjectNode schema) {
    schema.put("description", group.description());
    if (group.takesBareName()) {
      ValueType.Kind.SCALAR.jsonTypes().forEach(schema.putArray("type").add("object")::add);
    } else {
      schema.put("type", "object");
    }
    schema.put("additionalProperties", false);
    List<KeyUse> uses = KeyUse.in(group);
    uses.stream()
        .filter(KeyUse::isRequired)
        .forEach(use -> schema.withArrayProperty("required").add(use.name()));
    uses.forEach(
        use -> describeKey(use, schema.withObjectProperty("properties").putObject(use.name())));
    for (KeyUse use : uses) {
      Key<?> selector = use.selector();
      if (selector != null && selector.is(Key.Trait.EXCLUSIVE_CHOICES)) {
        ArrayNode allowed =
            schema
                .withObjectProperty("dependencies")
                .putObject(use.name())
                .putObject("properties")
                .putObject(selector.name())
                .putArray("enum");
        use.selectorValues().forEach(allowed::add);
      }
    }
  }

  private void describeKey(KeyUse use, ObjectNode schema) {
    Key<?> key = use.first();
    schema.put("title", key.label().english()).put("x-german", key.label().german());
    if (key.type() instanceof KeyGroup group) {
      refer(group, schema);
    } else {
      schema.put("description", use.description());
    }
    if (key.type() instanceof ValueType<?> type) {
      describeValue(type, use.choices(), schema);
      use.defaultText().ifPresent(text -> schema.put("default", text));
    } else if (key.type() instanceof KeyType.ValueList<?> list) {
      describeList(list, schema);
    } else if (key.type() instanceof KeyType.GroupList list) {
      refer(list.item(), schema.put("type", "array").putObject("items"));
    } else if (key.type() instanceof KeyType.Table table) {
      describeTable(table, schema);
    }
    if (key.is(Key.Trait.SECRET)) {
      schema.put("writeOnly", true);
    }
    Key<?> selector = use.selector();
    if (selector != null) {
      use.selectorValues()
          .forEach(schema.putObject("x-only").put("key", selector.name()).putArray("values")::add);
    }
    FORM_TRAITS.forEach(
        (trait, name) -> {
          if (key.is(trait)) {
            schema.withArrayProperty("x-form").add(name);
          }
        });
  }

  private void refer(KeyGroup group, ObjectNode schema) {
    KeyGroup known = groups.putIfAbsent(group.name(), group);
    if (known == null) {
      describeGroup(group, definitions.putObject(group.name()));
    } else if (!known.equals(group)) {
      throw new IllegalStateException("two groups have the name " + group.name());
    }
    schema.put("$ref", "#/definitions/" + group.name());
  }

  private void describeList(KeyType.ValueList<?> list, ObjectNode schema) {
    if (list.takesSingle()) {
      ArrayNode types = schema.putArray("type");
      list.item().shape().kind().jsonTypes().forEach(types::add);
      types.add("array");
    } else {
      schema.put("type", "array");
    }
    ObjectNode item = schema.putObject("items");
    if (!list.item().choices().isEmpty()) {
      // Several lists share their choices, and the console looks them up by this name.
      item.put("$ref", "#/definitions/" + list.element());
      item = definitions.putObject(list.element());
    }
    if (!list.itemDescription().isEmpty()) {
      item.put("description", list.itemDescription());
    }
    describeValue(list.item(), list.item().choices(), item);
  }

  private static void describeTable(KeyType.Table table, ObjectNode schema) {
    schema.put("type", "object");
    if (!table.keyPattern().isEmpty()) {
      schema.putObject("propertyNames").put("pattern", table.keyPattern());
    }
    describeValue(
        Types.TEXT,
        List.of(),
        schema.putObject("additionalProperties").put("description", table.entryDescription()));
  }

  private static void describeValue(ValueType<?> type, List<Choice> choices, ObjectNode schema) {
    if (!choices.isEmpty()) {
      choices.forEach(choice -> describeChoice(choice, schema));
      return;
    }
    ValueType.Shape shape = type.shape();
    List<String> jsonTypes = shape.kind().jsonTypes();
    schema.set("type", JSON.valueToTree(jsonTypes.size() == 1 ? jsonTypes.get(0) : jsonTypes));
    if (!shape.pattern().isEmpty()) {
      schema.put("pattern", shape.pattern());
    }
    boolean integer = shape.kind() == ValueType.Kind.INTEGER;
    if (shape.min() != null) {
      schema.put(integer ? "minimum" : "minLength", shape.min());
    }
    if (shape.max() != null) {
      schema.put(integer ? "maximum" : "maxLength", shape.max());
    }
  }

  private static void describeChoice(Choice choice, ObjectNode schema) {
    schema.withArrayProperty("enum").add(choice.value());
    Label label = choice.label();
    if (label != null && !label.equals(new Label(choice.value(), choice.value()))) {
      schema
          .withObjectProperty("x-labels")
          .putArray(choice.value())
          .add(label.english())
          .add(label.german());
    }
    if (!choice.traits().isEmpty()) {
      schema.withObjectProperty("x-traits").set(choice.value(), JSON.valueToTree(choice.traits()));
    }
  }
}
