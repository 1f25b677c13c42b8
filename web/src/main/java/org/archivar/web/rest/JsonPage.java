package org.archivar.web.rest;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import org.archivar.core.app.Listing;
import org.archivar.core.app.SamplePage;
import org.archivar.core.query.SampleSink;
import org.archivar.core.query.Warning;

/** Streams one page of samples, with the cursor of the next page and the warnings. */
record JsonPage(String name, SamplePage page, Function<JsonGenerator, SampleSink> writer)
    implements StreamingOutput {
  static JsonPage ofSamples(SamplePage page) {
    return new JsonPage("samples", page, SampleWriter::new);
  }

  @Override
  public void write(OutputStream out) throws IOException {
    // The generator is not closed after a failure, so that an early one can still be answered with
    // a problem.
    JsonGenerator json = Json.MAPPER.createGenerator(out);
    json.writeStartObject();
    json.writeArrayFieldStart(name);
    String next = page.readInto(writer.apply(json));
    json.writeEndArray();
    json.writeStringField("next", next);
    json.writeObjectField("warnings", view(page.warnings()));
    json.writeEndObject();
    json.close();
  }

  /** A page of a list that is in memory. */
  static <T> ObjectNode of(String name, Listing<T> listing, Function<T, JsonNode> view) {
    ObjectNode page = Json.object().set(name, Json.array(listing.items(), view));
    page.set("warnings", view(listing.warnings()));
    return page.put("next", listing.next());
  }

  static JsonNode view(List<Warning> warnings) {
    return Json.array(
        warnings,
        warning -> Json.object().put("kind", warning.kind()).put("detail", warning.detail()));
  }
}
