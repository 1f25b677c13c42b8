package org.archivar.web.rest;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyWriter;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.function.Function;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/** Writes JSON trees as answers, and has the few helpers for building them. */
@Provider
public class Json implements MessageBodyWriter<JsonNode> {
  static final ObjectMapper MAPPER =
      new ObjectMapper()
          .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT);

  static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  static <T> ArrayNode array(Collection<T> items, Function<T, JsonNode> view) {
    return MAPPER.createArrayNode().addAll(items.stream().map(view).toList());
  }

  /** The time as text; null for the beginning or the end of time. */
  static @Nullable String time(@Nullable Long time) {
    return time == null || time <= Times.BEGIN || time >= Times.END ? null : Times.format(time);
  }

  /** A switch in a query, which is on when it stands without a value. */
  static boolean flag(String name, @Nullable String text) {
    if (text != null && !text.matches("|true|false")) {
      throw Refusal.invalid(name + " must be true or false");
    }
    return text != null && !text.equals("false");
  }

  @Override
  public boolean isWriteable(
      Class<?> type, java.lang.reflect.Type generic, Annotation[] annotations, MediaType media) {
    return JsonNode.class.isAssignableFrom(type);
  }

  @Override
  public void writeTo(
      JsonNode json,
      Class<?> type,
      java.lang.reflect.Type generic,
      Annotation[] annotations,
      MediaType media,
      MultivaluedMap<String, Object> headers,
      OutputStream out)
      throws IOException {
    MAPPER.writeValue(out, json);
  }
}
