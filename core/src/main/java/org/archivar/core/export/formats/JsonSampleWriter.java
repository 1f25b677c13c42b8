package org.archivar.core.export.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON with a line for each sample. A value that no JSON number holds exactly is a string.
 */
final class JsonSampleWriter extends SampleFileWriter {
  private final TextBuffer out;
  private final IsoTimeWriter times;
  private final StatusNameCache statuses =
      new StatusNameCache(names -> ",\"status\":" + list(names));
  private final SeriesCache<byte[]> openings =
      new SeriesCache<>(
          series ->
              ("{\"variable\":"
                      + quoted(series.variable())
                      + field("function", series.aspect())
                      + field("type", series.type().name())
                      + field("unit", series.unit())
                      + ",\"time\":\"")
                  .getBytes(UTF_8));

  JsonSampleWriter(OutputStream stream, FileSettings settings) {
    out = new TextBuffer(stream, false);
    times = new IsoTimeWriter(settings.isoZone());
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private static String field(String name, @Nullable String text) {
    return text == null ? "" : ",\"" + name + "\":" + quoted(text);
  }

  private static String list(List<String> texts) {
    return texts.stream().map(JsonSampleWriter::quoted).collect(Collectors.joining(",", "[", "]"));
  }

  @Override
  protected void start() {
    out.add("{\"samples\":[");
  }

  @Override
  protected boolean isAppendable() {
    return true;
  }

  @Override
  protected void write(Series series, Samples samples, int row) throws IOException {
    out.add(rows() == 0 ? "" : ",").endLine();
    times.iso(samples.time(row), out.add(openings.of(series)));
    String value = valueText(series, samples, row);
    boolean bare = ValueText.isBareInJson(series.type(), samples.bits(row));
    out.add("\",\"value\":").add(value == null ? "null" : bare ? value : quoted(value));
    out.add(statuses.of(samples.status(row)))
        .add(field("lot", lot()))
        .add(field("offset", offset(samples.time(row))))
        .add('}');
  }

  @Override
  protected void flush() throws IOException {
    out.flush();
  }

  @Override
  protected void finish(List<String> warnings) throws IOException {
    out.endLine();
    out.add("],\"warnings\":" + list(warnings) + "}").endLine();
    out.flush();
  }
}
