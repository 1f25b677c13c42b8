package org.archivar.core.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** JSON with a line for each sample. What a JSON number cannot hold exactly is a string. */
final class JsonExport extends SampleFile {
  private final TextBuffer out;
  private final TimeText times;
  private final StatusText statuses = new StatusText(names -> ",\"status\":" + list(names));
  private final PerSeries<byte[]> openings =
      new PerSeries<>(
          series ->
              ("{\"variable\":"
                      + quoted(series.variable())
                      + field("function", series.aspect())
                      + field("type", series.type().name())
                      + field("unit", series.unit())
                      + ",\"time\":\"")
                  .getBytes(UTF_8));

  JsonExport(OutputStream stream, FileSettings settings) {
    out = new TextBuffer(stream, false);
    times = settings.isoTimes();
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private static String field(String name, @Nullable String text) {
    return text == null ? "" : ",\"" + name + "\":" + quoted(text);
  }

  private static String list(List<String> texts) {
    return texts.stream().map(JsonExport::quoted).collect(Collectors.joining(",", "[", "]"));
  }

  @Override
  void start() {
    out.add("{\"samples\":[");
  }

  @Override
  boolean isAppendable() {
    return true;
  }

  @Override
  void write(Series series, Samples samples, int row) throws IOException {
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
  void flush() throws IOException {
    out.flush();
  }

  @Override
  void finish(List<String> warnings) throws IOException {
    out.endLine();
    out.add("],\"warnings\":" + list(warnings) + "}").endLine();
    out.flush();
  }
}
