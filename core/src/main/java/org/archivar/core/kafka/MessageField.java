package org.archivar.core.kafka;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * A field in the JSON of a message. Numbers are kept as text, because a double or a decimal would
 * change their digits.
 */
record MessageField(String name, @Nullable Object content) {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(32).build())
          .build();

  static MessageField of(byte[] message) {
    try (JsonParser json = JSON.createParser(message)) {
      MessageField root =
          new MessageField("the message", json.nextToken() == null ? null : read(json));
      if (json.nextToken() != null) {
        throw Refusal.invalid("the message goes on after its end");
      }
      return root;
    } catch (IOException e) {
      throw Refusal.invalid(
          "the message is not JSON: "
              + Refusal.quote(
                  String.valueOf(
                      e instanceof JsonProcessingException json
                          ? json.getOriginalMessage()
                          : e.getMessage())));
    }
  }

  private static @Nullable Object read(JsonParser json) throws IOException {
    if (json.isExpectedStartObjectToken()) {
      Map<String, @Nullable Object> fields = new HashMap<>();
      for (String name; (name = json.nextFieldName()) != null; ) {
        json.nextToken();
        fields.put(name, read(json));
      }
      return fields;
    }
    if (json.isExpectedStartArrayToken()) {
      List<@Nullable Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(json));
      }
      return items;
    }
    return json.hasToken(JsonToken.VALUE_NULL) ? null : json.getText();
  }

  boolean isPresent() {
    return content != null;
  }

  MessageField get(String key) {
    return new MessageField(key, as(Map.class, "an object").get(key));
  }

  /** The items of a list; none if the field is missing. */
  List<MessageField> items() {
    List<?> items = isPresent() ? as(List.class, "a list") : List.of();
    List<MessageField> nodes = new ArrayList<>(items.size());
    items.forEach(item -> nodes.add(new MessageField(name, item)));
    return nodes;
  }

  /** The entries of an object; none if the field is missing. */
  Map<String, String> texts() {
    Map<?, ?> fields = isPresent() ? as(Map.class, "an object") : Map.of();
    return fields.keySet().stream()
        .map(String::valueOf)
        .collect(Collectors.toMap(key -> key, key -> get(key).text()));
  }

  String text() {
    return as(String.class, "a single value");
  }

  long number(long min, long max) {
    try {
      long number = Long.parseLong(text());
      if (number >= min && number <= max) {
        return number;
      }
    } catch (NumberFormatException e) {
      throw isNot("a whole number");
    }
    throw isNot("from " + min + " to " + max);
  }

  long time() {
    return number(Times.BEGIN, Times.END - 1);
  }

  private <T> T as(Class<T> type, String what) {
    if (!type.isInstance(content)) {
      throw isNot(what);
    }
    return type.cast(content);
  }

  Refusal isNot(String what) {
    return Refusal.invalid(
        name
            + (content == null
                ? " is missing"
                : (content instanceof String text ? " " + Refusal.quote(text) : "")
                    + " is not "
                    + what));
  }
}
