package org.archivar.core.export.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.query.SampleSink;
import org.archivar.core.query.Warning;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.ValueText;

/** An answer made of the samples that a test lists. */
final class ListedAnswer implements Answer {
  private final List<Series> series = new ArrayList<>();
  private final Samples samples = new Samples(0);
  final List<Warning> warnings = new ArrayList<>();

  ListedAnswer add(Series of, long time, String value, long status) {
    series.add(of);
    samples.add(new Sample(time, value == null ? null : ValueText.parse(of.type(), value), status));
    return this;
  }

  List<String> lines() {
    return IntStream.range(0, series.size())
        .mapToObj(row -> line(series.get(row), samples.get(row)))
        .toList();
  }

  static String line(Series series, Sample sample) {
    return series.label() + " " + series.type() + " " + series.unit() + " " + sample;
  }

  byte[] as(ExportFormat format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(format.write(this, out)).isEqualTo(series.size());
    return out.toByteArray();
  }

  @Override
  public Position read(Position from, long limit, BooleanSupplier hasRoom, SampleSink sink)
      throws IOException {
    for (int row = 0; row < series.size(); row++) {
      sink.accept(series.get(row), samples, row);
    }
    return null;
  }

  @Override
  public List<Warning> warnings() {
    return warnings;
  }

  @Override
  public boolean hasFigures() {
    return series.stream().anyMatch(each -> each.aspect() != null);
  }
}
