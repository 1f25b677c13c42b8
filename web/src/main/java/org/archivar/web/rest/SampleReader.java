package org.archivar.web.rest;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.Status;
import org.archivar.web.HttpRequests;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JSON list of samples one by one. A number stays its digits until the variable's type is
 * known.
 */
final class SampleReader {
  private static final long MAX_BYTES = 128 << 20;

  /** Takes one sample. The value is null where JSON has null. */
  @FunctionalInterface
  interface Taker {
    void take(String variable, String time, @Nullable String value, long status);
  }

  private final JsonParser parser;
  private final boolean timed;

  private SampleReader(JsonParser parser, boolean timed) {
    this.parser = parser;
    this.timed = timed;
  }

  /** Without {@code timed}, an item has only a variable and a value. */
  static void read(HttpServletRequest request, InputStream body, boolean timed, Taker taker)
      throws IOException {
    try (JsonParser parser =
        Json.MAPPER.createParser(HttpRequests.body(request, body).limitedTo(MAX_BYTES))) {
      if (parser.nextToken() != JsonToken.START_ARRAY) {
        throw Refusal.invalid(
            "the body must be a list of "
                + (timed ? "{variable, time, value}" : "{variable, value}"));
      }
      SampleReader reader = new SampleReader(parser, timed);
      for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
        try {
          reader.item(taker);
        } catch (Refusal refusal) {
          throw refusal.at("item " + index);
        }
      }
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "there is more after the end of the list");
      }
    }
  }

  private void item(Taker taker) throws IOException {
    if (!parser.isExpectedStartObjectToken()) {
      throw Refusal.invalid("expected an object");
    }
    String variable = null;
    String time = timed ? null : "";
    String value = null;
    boolean hasValue = false;
    long status = Status.SPONT;
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      if (key.equals("variable") && variable == null) {
        variable = scalar(key);
      } else if (key.equals("value") && !hasValue) {
        value = scalar(key);
        hasValue = true;
      } else if (key.equals("time") && time == null) {
        time = scalar(key);
      } else if (key.equals("status") && timed) {
        status = status();
      } else {
        throw Refusal.invalid("the key " + Refusal.quote(key) + " is unknown or stands twice");
      }
    }
    if (variable == null || time == null || !hasValue) {
      throw Refusal.invalid(
          (variable == null ? "variable" : time == null ? "time" : "value") + " is missing");
    }
    taker.take(variable, time, value, status);
  }

  private @Nullable String scalar(String key) throws IOException {
    if (!parser.currentToken().isScalarValue()) {
      throw Refusal.invalid(key + " must be a single value");
    }
    return parser.currentToken() == JsonToken.VALUE_NULL ? null : parser.getText();
  }

  private long status() throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_NULL) {
      return Status.SPONT;
    }
    long status = 0;
    boolean list = parser.isExpectedStartArrayToken();
    while (list && parser.nextToken() == JsonToken.VALUE_STRING) {
      status |= Status.bit(parser.getText());
    }
    if (parser.currentToken() != JsonToken.END_ARRAY) {
      throw Refusal.invalid("status must be a list of names such as [\"SPONT\"]");
    }
    return status;
  }
}
