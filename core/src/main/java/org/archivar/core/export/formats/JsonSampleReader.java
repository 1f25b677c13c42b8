package org.archivar.core.export.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.archivar.core.export.ExportedRow;
import org.archivar.core.export.SampleFileReader;

/** Reads what {@link JsonSampleWriter} writes. */
final class JsonSampleReader implements SampleFileReader {
  private static final JsonFactory JSON =
      new JsonFactory().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  @Override
  public boolean recognises(byte[] head) {
    try (JsonParser json = JSON.createParser(head)) {
      return json.nextToken() == JsonToken.START_OBJECT && "samples".equals(json.nextFieldName());
    } catch (IOException notJson) {
      return false;
    }
  }

  @Override
  public void read(Source source, ExportedRow rows, Consumer<String> warnings) throws IOException {
    Path file = source.file();
    try (JsonParser json = JSON.createParser(file.toFile())) {
      try {
        json.nextToken();
        json.nextToken();
        expect(json, json.nextToken() == JsonToken.START_ARRAY, "a list of samples");
        SampleFields sample = new SampleFields();
        for (long row = 1; json.nextToken() != JsonToken.END_ARRAY; row++) {
          expect(json, json.isExpectedStartObjectToken(), "a sample as an object");
          readFields(json, sample);
          sample.deliver(row, line(json), rows);
        }
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
          if (json.nextToken() == JsonToken.START_ARRAY && name.equals("warnings")) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
              warnings.accept(json.getText());
              json.skipChildren();
            }
          }
          json.skipChildren();
        }
        expect(json, json.nextToken() == null, "the end of the file");
      } catch (JsonProcessingException e) {
        throw SampleFileReader.malformed(
            "line " + line(json),
            "this is not valid JSON: " + Refusal.quote(e.getOriginalMessage()));
      }
    }
  }

  private static void readFields(JsonParser json, SampleFields sample) throws IOException {
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      JsonToken token = json.nextToken();
      if (name.equals("status") && token == JsonToken.START_ARRAY) {
        StringJoiner bits = new StringJoiner(" ");
        for (int count = 0; json.nextToken() != JsonToken.END_ARRAY; count++) {
          expect(
              json,
              json.currentToken() == JsonToken.VALUE_STRING && count < Long.SIZE,
              "the name of a status bit");
          bits.add(json.getText());
        }
        sample.put(name, bits.toString(), line(json));
      } else if (token != JsonToken.VALUE_NULL) {
        expect(json, token.isScalarValue(), "a single value");
        // A number is kept as its digits, because a double would round them.
        sample.put(name, json.getText(), line(json));
      }
    }
  }

  private static int line(JsonParser json) {
    return json.currentLocation().getLineNr();
  }

  private static void expect(JsonParser json, boolean found, String what) {
    if (!found) {
      throw SampleFileReader.malformed("line " + line(json), "expected " + what);
    }
  }
}
