package org.archivar.web.rest;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import org.archivar.core.base.time.Times;
import org.archivar.core.live.CurrentValue;
import org.archivar.core.query.SampleSink;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.archivar.web.Labels;
import org.jspecify.annotations.Nullable;

/** Writes samples as JSON objects. What a JSON number cannot hold exactly becomes a string. */
final class SampleWriter implements SampleSink {
  private final JsonGenerator json;
  private long time = Long.MIN_VALUE;
  private String timeText = "";
  private @Nullable Lot lot;
  private boolean relative;

  SampleWriter(JsonGenerator json) {
    this.json = json;
  }

  @Override
  public void accept(Series series, Samples samples, int row) throws IOException {
    write(series, samples.get(row), null);
  }

  void write(CurrentValue current) throws IOException {
    Value value = current.sample().value();
    write(
        current.variable().series(),
        current.sample(),
        value == null ? null : current.variable().states().get(value));
  }

  /** The state text, if any, is what the value means. */
  private void write(Series series, Sample sample, @Nullable String stateText) throws IOException {
    if (sample.time() != time) {
      time = sample.time();
      timeText = Times.format(time);
    }
    json.writeStartObject();
    json.writeStringField("variable", series.variable());
    json.writeStringField("time", timeText);
    json.writeFieldName("value");
    value(series.type(), sample.value());
    if (stateText != null) {
      json.writeStringField("text", stateText);
    }
    json.writeArrayFieldStart("status");
    for (String name : Status.names(sample.status())) {
      json.writeString(name);
    }
    json.writeEndArray();
    if (series.aspect() != null) {
      json.writeStringField("function", series.aspect());
      json.writeStringField("quality", Labels.quality(sample));
    }
    if (lot != null) {
      json.writeStringField("lot", lot.name());
      json.writeStringField("lotId", lot.id());
      if (relative) {
        json.writeStringField("offset", Duration.ofMillis(time - lot.span().start()).toString());
      }
    }
    json.writeEndObject();
  }

  @Override
  public void begin(Lot next, boolean fromItsStart) {
    lot = next;
    relative = fromItsStart;
  }

  private void value(DataType type, @Nullable Value value) throws IOException {
    if (value == null) {
      json.writeNull();
      return;
    }
    if (ValueText.isBareInJson(type, value.bits())) {
      json.writeRawValue(ValueText.format(type, value));
    } else {
      json.writeString(ValueText.format(type, value));
    }
  }
}
