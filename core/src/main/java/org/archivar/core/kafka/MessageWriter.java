package org.archivar.core.kafka;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.history.Revised;
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.replication.TransferBatch;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;

/**
 * Turns batches into messages. All samples that a variable has in one millisecond are in the same
 * message.
 */
public final class MessageWriter {
  static final String LOT_KEY = "#lots";

  /** A message ends after the millisecond in which it reaches this size. */
  private static final int TARGET_BYTES = 128 << 10;

  /** Brokers take a little over 1 MiB by default. */
  static final int MAX_BYTES = 900_000;

  private static final JsonFactory JSON = new JsonFactory();

  /** Takes the finished messages. */
  @FunctionalInterface
  public interface Sink {
    void take(String key, byte[] value) throws IOException;
  }

  private final MessageOrigin origin;
  private final Sink sink;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  public MessageWriter(MessageOrigin origin, Sink sink) {
    this.origin = origin;
    this.sink = sink;
  }

  /**
   * Writes the batch, and returns the number of its samples. Digests and runs serve only this node,
   * and are left out.
   */
  public int write(TransferBatch batch) throws IOException {
    int samples = 0;
    for (SeriesRecords records : batch.records()) {
      if (!Series.DIGEST.equals(records.series().aspect())) {
        samples += write(records);
      }
    }
    for (Lot lot : batch.lots()) {
      if (!lot.isRun()) {
        write(lot);
      }
    }
    return samples;
  }

  private int write(SeriesRecords records) throws IOException {
    Samples standing = records.standing();
    Samples revised = Samples.merge(records.putIn(), records.edits());
    for (int row = 0, revision = 0; row < standing.size() || revision < revised.size(); ) {
      JsonGenerator json = begin(records.series());
      List<SeriesRecords> revisions = new ArrayList<>();
      json.writeArrayFieldStart("samples");
      for (long size = 0;
          size < TARGET_BYTES && (row < standing.size() || revision < revised.size());
          size = bytes.size() + json.getOutputBuffered() + 200L * revisions.size()) {
        long time = Math.min(timeAt(standing, row), timeAt(revised, revision));
        for (; timeAt(standing, row) == time; row++) {
          write(json, records.series().type(), standing, row);
        }
        if (timeAt(revised, revision) == time) {
          revisions.add(records.within(new Span(time, time + 1)));
          revision = revised.firstFrom(time + 1);
        }
      }
      json.writeEndArray();
      if (!revisions.isEmpty()) {
        writeRevisions(json, revisions);
      }
      send(records.series().variable(), json);
    }
    return standing.size();
  }

  private static long timeAt(Samples samples, int row) {
    return row < samples.size() ? samples.time(row) : Long.MAX_VALUE;
  }

  private JsonGenerator begin(Series series) throws IOException {
    String aspect = series.aspect();
    JsonGenerator json =
        begin(aspect == null ? "samples" : aspect.equals(Series.NOTE) ? "annotations" : "figures");
    json.writeStringField("variable", series.variable());
    if (aspect != null && !aspect.equals(Series.NOTE)) {
      json.writeStringField("function", aspect);
    }
    json.writeStringField("type", series.type().name());
    json.writeStringField("unit", series.unit());
    return json;
  }

  private JsonGenerator begin(String kind) throws IOException {
    bytes.reset();
    JsonGenerator json = JSON.createGenerator(bytes);
    json.writeStartObject();
    json.writeNumberField("schema", Message.SCHEMA);
    json.writeStringField("project", origin.project());
    json.writeStringField("archive", origin.archive());
    json.writeStringField("kind", kind);
    return json;
  }

  private static void writeRevisions(JsonGenerator json, List<SeriesRecords> instants)
      throws IOException {
    json.writeArrayFieldStart("revisions");
    for (SeriesRecords instant : instants) {
      json.writeStartObject();
      json.writeNumberField("time", instant.span().start());
      writeAll(json, "recorded", instant.series().type(), instant.recorded());
      writeAll(json, "putIn", instant.series().type(), instant.putIn());
      json.writeArrayFieldStart("edits");
      for (int row = 0; row < instant.edits().size(); row++) {
        long edit = instant.edits().bits(row);
        json.writeArray(new int[] {Revised.target(edit), Revised.replacement(edit)}, 0, 2);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeAll(JsonGenerator json, String name, DataType type, Samples samples)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (int row = 0; row < samples.size(); row++) {
      write(json, type, samples, row);
    }
    json.writeEndArray();
  }

  private static void write(JsonGenerator json, DataType type, Samples samples, int row)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("time", samples.time(row));
    json.writeFieldName("value");
    Value value = samples.value(row);
    if (value == null) {
      json.writeNull();
    } else {
      String text = ValueText.format(type, value);
      if (ValueText.isBareInJson(type, value.bits())) {
        json.writeRawValue(text);
      } else {
        json.writeString(text);
      }
      if (!readsBack(type, value, text)) {
        json.writeStringField("bits", Long.toHexString(value.bits()));
      }
    }
    json.writeArrayFieldStart("status");
    for (String name : Status.names(samples.status(row))) {
      json.writeString(name);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /**
   * Whether the text gives the same value again. A NaN has many bit patterns, and a PLC may hold a
   * date outside the calendar.
   */
  private static boolean readsBack(DataType type, Value value, String text) {
    if (type.isText() || (type.isNumber() && !Double.isNaN(type.toDouble(value.bits())))) {
      return true;
    }
    try {
      return ValueText.parse(type, text).equals(value);
    } catch (Refusal outsideItsRange) {
      return false;
    }
  }

  private void write(Lot lot) throws IOException {
    JsonGenerator json = begin("lot");
    json.writeObjectFieldStart("lot");
    json.writeStringField("id", lot.id());
    json.writeNumberField("revision", lot.revision());
    json.writeStringField("name", lot.name());
    json.writeBooleanField("namedByClient", lot.namedByClient());
    json.writeNumberField("start", lot.span().start());
    json.writeObjectField("end", lot.isRunning() ? null : lot.span().end());
    json.writeObjectFieldStart("attributes");
    for (Map.Entry<String, String> attribute : lot.attributes().entrySet()) {
      json.writeStringField(attribute.getKey(), attribute.getValue());
    }
    json.writeEndObject();
    json.writeEndObject();
    send(LOT_KEY, json);
  }

  private void send(String key, JsonGenerator json) throws IOException {
    json.writeEndObject();
    json.close();
    byte[] whole = bytes.toByteArray();
    if (whole.length <= MAX_BYTES) {
      sink.take(key, whole);
      return;
    }
    String id = UUID.nameUUIDFromBytes(whole).toString();
    int each = Message.Fragment.BYTES;
    int count = (whole.length + each - 1) / each;
    for (int index = 0; index < count; index++) {
      JsonGenerator fragment = begin("fragment");
      fragment.writeStringField("id", id);
      fragment.writeNumberField("index", index);
      fragment.writeNumberField("count", count);
      fragment.writeFieldName("data");
      fragment.writeBinary(whole, index * each, Math.min(each, whole.length - index * each));
      send(key, fragment);
    }
  }
}
