package org.archivar.web.rest;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.query.SampleQuery;
import org.archivar.core.query.SampleSink;
import org.archivar.core.query.Warning;
import org.jspecify.annotations.Nullable;

/** Streams one page of an answer, with the cursor of the next and its warnings. */
record Page(
    String name,
    Answer answer,
    Position from,
    int limit,
    Function<JsonGenerator, SampleSink> writer)
    implements StreamingOutput {
  /** The page that a request's filters, limit and cursor ask for. */
  static Page of(
      String name,
      Reader reader,
      Selection selection,
      @Nullable String limit,
      @Nullable String cursor,
      Function<JsonGenerator, SampleSink> writer)
      throws IOException {
    Position from = Position.of(cursor);
    return new Page(
        name,
        reader.read(selection.at(from.now())),
        from,
        SampleQuery.limit(limit, SampleQuery.DEFAULT_LIMIT, SampleQuery.MAX_LIMIT),
        writer);
  }

  @FunctionalInterface
  interface Reader {
    Answer read(Selection selection) throws IOException;
  }

  @Override
  public void write(OutputStream out) throws IOException {
    // It is not closed after a failure, so that an early one can still be answered with a problem.
    JsonGenerator json = Json.MAPPER.createGenerator(out);
    json.writeStartObject();
    json.writeArrayFieldStart(name);
    Position next = answer.read(from, limit, writer.apply(json));
    json.writeEndArray();
    json.writeStringField("next", next == null ? null : next.cursor());
    json.writeObjectField("warnings", view(answer.warnings()));
    json.writeEndObject();
    json.close();
  }

  static JsonNode view(List<Warning> warnings) {
    return Json.array(
        warnings,
        warning -> Json.object().put("kind", warning.kind()).put("detail", warning.detail()));
  }
}
