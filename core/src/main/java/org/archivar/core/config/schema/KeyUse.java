package org.archivar.core.config.schema;

import static org.archivar.core.keys.Key.Trait.REQUIRED;
import static org.archivar.core.keys.Key.Trait.SECRET;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * All that a group says about one name. Several choices may each declare it, as the modes cyclic
 * and aggregate declare {@code interval}, but a schema has one entry for it.
 *
 * @param declarations each with the values of the selector that bring it
 * @param selector the key whose choices bring this one; null if it always belongs to the group
 */
record KeyUse(Map<Key<?>, List<String>> declarations, @Nullable Key<?> selector) {
  /** A description names the choices that it is about, unless they are more than these. */
  private static final int MOST_CHOICES_NAMED = 3;

  private static final String OF_SECRETS =
      " Write-only. In a file, ${NAME} stands for a variable of the environment.";

  KeyUse {
    if (declarations.keySet().stream().map(KeyUse::shapeOf).distinct().count() > 1) {
      throw new IllegalStateException(
          "the key "
              + declarations.keySet().iterator().next().name()
              + " is declared with two types");
    }
  }

  private static Object shapeOf(Key<?> key) {
    return key.type() instanceof ValueType<?> type
        ? List.of(type.shape(), type.choices().isEmpty(), key.is(SECRET))
        : key.type();
  }

  /** In the order of the group's keys. */
  static List<KeyUse> in(KeyGroup group) {
    return group.keys().stream().map(Key::name).distinct().map(name -> of(name, group)).toList();
  }

  private static KeyUse of(String name, KeyGroup group) {
    Map<Key<?>, List<String>> declarations = new LinkedHashMap<>();
    group.keys().stream()
        .filter(key -> key.name().equals(name))
        .forEach(key -> declarations.put(key, new ArrayList<>()));
    Key<?> selector = null;
    for (Key<?> own : group.ownKeys()) {
      for (Choice choice : own.choices()) {
        for (Key<?> brought : choice.keys()) {
          List<String> values = declarations.get(brought);
          if (values != null) {
            values.add(choice.value());
            selector = own;
          }
        }
      }
    }
    return new KeyUse(declarations, selector);
  }

  Key<?> first() {
    return declarations.keySet().iterator().next();
  }

  String name() {
    return first().name();
  }

  /** A key that only some choices need is not required by the schemas. */
  boolean isRequired() {
    return selector == null && first().is(REQUIRED);
  }

  List<String> selectorValues() {
    return declarations.values().stream().flatMap(List::stream).distinct().toList();
  }

  /** The choices of all declarations together. */
  List<Choice> choices() {
    Map<String, Choice> byValue = new LinkedHashMap<>();
    declarations
        .keySet()
        .forEach(
            key -> key.choices().forEach(choice -> byValue.putIfAbsent(choice.value(), choice)));
    return List.copyOf(byValue.values());
  }

  /** Empty unless all declarations have the same default. */
  Optional<String> defaultText() {
    return Optional.ofNullable(first().defaultText())
        .filter(
            text -> declarations.keySet().stream().allMatch(key -> text.equals(key.defaultText())));
  }

  String description() {
    Map<String, List<String>> valuesByText = new LinkedHashMap<>();
    declarations.forEach(
        (key, values) ->
            valuesByText.computeIfAbsent(describe(key), text -> new ArrayList<>()).addAll(values));
    return valuesByText.entrySet().stream()
        .map(each -> prefixed(each.getValue(), each.getKey()))
        .collect(Collectors.joining(" "));
  }

  /** A description that already speaks of the default or of being write-only is left as it is. */
  private static String describe(Key<?> key) {
    String text = key.description();
    if (key.defaultText() != null && !text.toLowerCase(Locale.ROOT).contains("default")) {
      text += " Default: " + key.defaultText() + ".";
    }
    return key.is(SECRET) && !text.contains("Write-only") ? text + OF_SECRETS : text;
  }

  private static String prefixed(List<String> values, String text) {
    if (values.isEmpty() || values.size() > MOST_CHOICES_NAMED) {
      return text;
    }
    boolean capitalised = text.matches("(?s)[A-Z][a-z ].*");
    return String.join(", ", values)
        + ": "
        + (capitalised ? Character.toLowerCase(text.charAt(0)) + text.substring(1) : text);
  }
}
