package org.archivar.core.export.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.archivar.core.base.text.Escapes;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/** Writes XML by the schema export-1.xsd, with a line for each sample. */
final class XmlSampleWriter extends SampleFileWriter {
  static final String NAMESPACE = "urn:archivar:export:1";

  private final TextBuffer out;
  private final IsoTimeWriter times;
  private final StatusNameCache statuses =
      new StatusNameCache(names -> attribute("status", String.join(" ", names)));
  private final SeriesCache<byte[]> openings =
      new SeriesCache<>(
          series ->
              ("<sample"
                      + attribute("variable", series.variable())
                      + attribute("function", series.aspect())
                      + attribute("type", series.type().name())
                      + attribute("unit", series.unit())
                      + " time=\"")
                  .getBytes(UTF_8));

  XmlSampleWriter(OutputStream stream, FileSettings settings) {
    out = new TextBuffer(stream, false);
    times = new IsoTimeWriter(settings.isoZone());
  }

  private static String attribute(String name, @Nullable String text) {
    return text == null ? "" : " " + name + "=\"" + escaped(text) + '"';
  }

  /** A parser would turn a bare tab or line break in an attribute into a space. */
  private static String escaped(String text) {
    return Escapes.forXml(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\t", "&#9;")
        .replace("\n", "&#10;")
        .replace("\r", "&#13;");
  }

  @Override
  protected void start() throws IOException {
    out.add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>").endLine();
    out.add("<samples xmlns=\"" + NAMESPACE + "\">").endLine();
  }

  @Override
  protected boolean isAppendable() {
    return true;
  }

  @Override
  protected void write(Series series, Samples samples, int row) throws IOException {
    times.iso(samples.time(row), out.add(openings.of(series)));
    out.add('"');
    String value = valueText(series, samples, row);
    if (value != null) {
      out.add(" value=\"").add(series.type().isText() ? escaped(value) : value).add('"');
    }
    out.add(statuses.of(samples.status(row)))
        .add(attribute("lot", lot()))
        .add(attribute("offset", offset(samples.time(row))))
        .add("/>")
        .endLine();
  }

  @Override
  protected void flush() throws IOException {
    out.flush();
  }

  @Override
  protected void finish(List<String> warnings) throws IOException {
    for (String warning : warnings) {
      out.add("<warning>" + escaped(warning) + "</warning>").endLine();
    }
    out.add("</samples>").endLine();
    out.flush();
  }
}
