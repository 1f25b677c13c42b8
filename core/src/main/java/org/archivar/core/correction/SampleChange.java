package org.archivar.core.correction;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * One change to one variable, as a client has typed it.
 *
 * @param was the value that the client has seen at that time; null for a sample without one
 * @param index which of several such samples at that time, from 0
 */
public record SampleChange(
    Kind kind,
    String variable,
    String time,
    @Nullable String was,
    int index,
    @Nullable String value,
    @Nullable String newTime,
    int count,
    @Nullable String spacing,
    @Nullable String text) {
  /** The kind of a change, with the keys that it takes besides action, variable and time. */
  public enum Kind {
    CHANGE("was", "index", "value", "newTime"),
    INSERT("value", "count", "spacing"),
    DELETE("was", "index"),
    ANNOTATE("text");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> keys;

    Kind(String... keys) {
      this.keys = Stream.concat(Stream.of("action", "variable", "time"), Stream.of(keys)).toList();
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Checks that the request is {@code {reason, changes}}, and returns its reason. */
  public static String reasonOf(JsonNode request) {
    if (request.size() != 2
        || !request.path("reason").isTextual()
        || !request.path("changes").isArray()) {
      throw Refusal.invalid("a correction has a reason, a list of changes, and nothing else");
    }
    return request.get("reason").asText();
  }

  public static List<SampleChange> allOf(JsonNode request) {
    List<SampleChange> changes = new ArrayList<>();
    for (JsonNode change : request.path("changes")) {
      Map<String, @Nullable String> keys = new HashMap<>();
      try {
        for (Map.Entry<String, JsonNode> key : change.properties()) {
          if (key.getValue().isContainerNode()) {
            throw Refusal.invalid(Refusal.quote(key.getKey()) + " must be a single value");
          }
          keys.put(key.getKey(), key.getValue().isNull() ? null : key.getValue().asText());
        }
        changes.add(of(keys));
      } catch (Refusal refusal) {
        throw refusal.at("changes[" + changes.size() + "]");
      }
    }
    return changes;
  }

  private static SampleChange of(Map<String, @Nullable String> keys) {
    Kind kind =
        Stream.of(Kind.values())
            .filter(each -> each.label().equals(keys.get("action")))
            .findFirst()
            .orElseThrow(
                () -> Refusal.invalid("action must be change, insert, delete or annotate"));
    keys.keySet().stream()
        .filter(key -> !kind.keys.contains(key))
        .findFirst()
        .ifPresent(
            key -> {
              throw Refusal.invalid(
                  Refusal.quote(key)
                      + " is not a key of "
                      + kind.label()
                      + "; it has "
                      + String.join(", ", kind.keys));
            });
    if (kind == Kind.CHANGE && keys.get("value") == null && keys.get("newTime") == null) {
      throw Refusal.invalid("a change needs a value, a newTime or both");
    }
    int count = number(keys, "count", 1, 1);
    return new SampleChange(
        kind,
        required(keys, "variable"),
        required(keys, "time"),
        keys.get("was"),
        number(keys, "index", 0, 0),
        kind == Kind.INSERT ? required(keys, "value") : keys.get("value"),
        keys.get("newTime"),
        count,
        count > 1 ? required(keys, "spacing") : keys.get("spacing"),
        kind == Kind.ANNOTATE ? required(keys, "text") : null);
  }

  private static String required(Map<String, @Nullable String> keys, String key) {
    String text = keys.get(key);
    if (text == null) {
      throw Refusal.invalid(key + " is missing");
    }
    return text;
  }

  private static int number(
      Map<String, @Nullable String> keys, String key, int min, int otherwise) {
    String text = keys.get(key);
    if (text != null
        && !(text.matches("\\d{1,6}")
            && Integer.parseInt(text) >= min
            && Integer.parseInt(text) <= Correction.MAX_SAMPLES)) {
      throw Refusal.invalid(
          key + " must be a whole number from " + min + " to " + Correction.MAX_SAMPLES);
    }
    return text == null ? otherwise : Integer.parseInt(text);
  }
}
