package org.archivar.core.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Step;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.ValueText;

/**
 * One object of the document, read key by key. A fault is noted and a stand-in returned, so that
 * all faults are found in one pass. Values are written back in their proper JSON type.
 */
public final class Fields {
  private static final int MAX_TEXT = 4096;

  private final ObjectNode node;
  private final String path;
  private final List<InvalidConfiguration.Fault> faults;
  private final Set<String> known = new LinkedHashSet<>();
  private final Set<String> faulty = new HashSet<>();

  Fields(JsonNode node, String path, List<InvalidConfiguration.Fault> faults) {
    this.path = path;
    if (node instanceof ObjectNode object) {
      this.node = object;
      this.faults = faults;
    } else {
      if (!node.isMissingNode()) {
        faults.add(
            new InvalidConfiguration.Fault(
                path, "expected keys with values, not a list or a single value"));
      }
      this.node = JsonNodeFactory.instance.objectNode();
      this.faults = new ArrayList<>();
    }
  }

  /** Notes the first fault of a key; further ones would only follow from it. */
  public void fault(String key, String detail) {
    if (faulty.add(key)) {
      faults.add(new InvalidConfiguration.Fault(pathOf(key), detail));
    }
  }

  boolean isFaulty(String key) {
    return faulty.contains(key);
  }

  private String pathOf(String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  boolean isList(String key) {
    return node.path(key).isArray();
  }

  public boolean has(String key) {
    known.add(key);
    return node.has(key);
  }

  public void require(String... keys) {
    for (String key : keys) {
      if (!has(key)) {
        fault(key, "is missing");
      }
    }
  }

  /** The key's text as the parser reads it; the parser's refusal becomes a fault. */
  public <T> Optional<T> parsed(String key, Function<String, T> parser) {
    return has(key) ? parsed(key, node.get(key), parser) : Optional.empty();
  }

  public <T> Optional<T> parsed(String key, JsonNode value, Function<String, T> parser) {
    return parsed(key, value, MAX_TEXT, parser);
  }

  private <T> Optional<T> parsed(String key, JsonNode value, int most, Function<String, T> parser) {
    try {
      if (!value.isValueNode() || value.isNull() || value.asText().length() > most) {
        throw Refusal.invalid("expected a single value of at most " + most + " characters");
      }
      return Optional.of(parser.apply(ValueText.wellFormed(value.asText())));
    } catch (Refusal refusal) {
      fault(key, String.valueOf(refusal.getMessage()));
      return Optional.empty();
    }
  }

  public String text(String key, String otherwise) {
    return parsed(key, text -> text).orElse(otherwise);
  }

  public String text(String key, int most, String otherwise) {
    return has(key) ? parsed(key, node.get(key), most, text -> text).orElse(otherwise) : otherwise;
  }

  boolean flag(String key) {
    Optional<Boolean> flag = parsed(key, text -> ValueText.parse(DataType.BOOL, text).bits() == 1);
    flag.ifPresent(value -> node.put(key, value));
    return flag.orElse(false);
  }

  int number(String key, int min, int max, int otherwise) {
    Optional<Integer> number =
        parsed(
            key,
            text -> {
              if (!text.matches("\\d{1,10}")
                  || Long.parseLong(text) < min
                  || Long.parseLong(text) > max) {
                throw Refusal.invalid(
                    Refusal.quote(text) + " is not a whole number from " + min + " to " + max);
              }
              return Integer.parseInt(text);
            });
    number.ifPresent(value -> node.put(key, value));
    return number.orElse(otherwise);
  }

  /** One of the choices; the first if the key is missing or wrong. */
  public String choice(String key, String... choices) {
    return parsed(
            key,
            text -> {
              if (!List.of(choices).contains(text)) {
                throw Refusal.invalid(
                    Refusal.quote(text) + " is not one of " + String.join(", ", choices));
              }
              return text;
            })
        .orElse(choices[0]);
  }

  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    return Enum.valueOf(
        type,
        choice(key, Stream.of(type.getEnumConstants()).map(Fields::label).toArray(String[]::new))
            .toUpperCase(Locale.ROOT));
  }

  static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  public static double finite(String text) {
    if (!ValueText.isDecimal(text) || !Double.isFinite(Double.parseDouble(text))) {
      throw Refusal.invalid(Refusal.quote(text) + " is not a number with a decimal point");
    }
    return Double.parseDouble(text);
  }

  /** The single values of a list. */
  <T> List<T> each(String key, Function<String, T> parser) {
    return list(key).entrySet().stream()
        .flatMap(item -> parsed(item.getKey(), item.getValue(), parser).stream())
        .toList();
  }

  public Optional<Duration> duration(String key, Duration min, Duration max) {
    return parsed(
        key,
        text -> {
          Duration duration =
              text.matches("PT?0+[DHMS]")
                  ? Duration.ZERO
                  : Duration.ofMillis(Step.parse(text).nominal());
          if (duration.compareTo(min) < 0 || duration.compareTo(max) > 0) {
            throw Refusal.invalid(Refusal.quote(text) + " is not from " + min + " to " + max);
          }
          return duration;
        });
  }

  public Fields object(String key) {
    known.add(key);
    return child(key, node.path(key));
  }

  public Fields child(String key, JsonNode value) {
    return new Fields(value, pathOf(key), faults);
  }

  /** The items of a list by their keys, such as {@code variables[2]}. */
  public Map<String, JsonNode> list(String key) {
    Map<String, JsonNode> items = new LinkedHashMap<>();
    if (has(key) && !node.get(key).isArray()) {
      fault(key, "expected a list");
    } else {
      node.path(key).forEach(item -> items.put(key + "[" + items.size() + "]", item));
    }
    return items;
  }

  /** The keys that nobody has asked for. */
  List<String> rest() {
    return node.properties().stream()
        .map(Map.Entry::getKey)
        .filter(key -> !known.contains(key))
        .toList();
  }

  public void refuseRest() {
    rest()
        .forEach(
            key ->
                fault(
                    key.matches("[\\w-]{1,60}") ? key : Refusal.quote(key),
                    "unknown key; here belong " + String.join(", ", known)));
  }
}
