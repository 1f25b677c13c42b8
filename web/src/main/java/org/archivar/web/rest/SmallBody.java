package org.archivar.web.rest;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.web.HttpRequests;
import org.jspecify.annotations.Nullable;

/** A request's small JSON object, with no key but the known ones. */
final class SmallBody {
  private final JsonNode json;

  SmallBody(HttpServletRequest request, InputStream body, String... keys) throws IOException {
    json =
        Json.MAPPER
            .reader()
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .readTree(HttpRequests.body(request, body).limitedTo(1 << 20));
    if (!json.isObject() && !json.isMissingNode() && !json.isNull()) {
      throw Refusal.invalid("the body must be an object with " + String.join(", ", keys));
    }
    json.fieldNames()
        .forEachRemaining(
            key -> {
              if (!List.of(keys).contains(key)) {
                throw Refusal.invalid(
                    Refusal.quote(key)
                        + " is an unknown key; the body may have "
                        + String.join(", ", keys));
              }
            });
  }

  @Nullable String optional(String key) {
    return json.hasNonNull(key) ? text(key, json.get(key)) : null;
  }

  String required(String key) {
    return text(key, json.path(key));
  }

  List<String> list(String key) {
    if (json.hasNonNull(key) && !json.get(key).isArray()) {
      throw Refusal.invalid(key + " must be a list");
    }
    return json.path(key).valueStream().map(item -> text(key, item)).toList();
  }

  Map<String, String> pairs(String key) {
    if (json.hasNonNull(key) && !json.get(key).isObject()) {
      throw Refusal.invalid(key + " must be an object");
    }
    Map<String, String> pairs = new HashMap<>();
    json.path(key)
        .properties()
        .forEach(
            pair -> pairs.put(pair.getKey(), text(key + "." + pair.getKey(), pair.getValue())));
    return pairs;
  }

  /**
   * A value as text. A fraction is refused, since its digits would not come back as they were sent.
   */
  private static String text(String key, JsonNode value) {
    if (!value.isTextual() && !value.isIntegralNumber() && !value.isBoolean()) {
      throw Refusal.invalid(
          Refusal.quote(key) + (value.isMissingNode() ? " is missing" : " must be a string"));
    }
    return value.asText();
  }
}
