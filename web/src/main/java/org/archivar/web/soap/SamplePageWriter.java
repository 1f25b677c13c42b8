package org.archivar.web.soap;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.archivar.core.app.SamplePage;
import org.archivar.core.query.SampleSink;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.web.soap.contract.Sample;
import org.archivar.web.soap.contract.Warning;
import org.jspecify.annotations.Nullable;

/** Builds one page of an answer in memory. The page ends early when its texts grow too long. */
final class SamplePageWriter implements SampleSink {

  private static final long MAX_CHARACTERS = 16 << 20;

  private final List<Sample> into;
  private long characters;
  private @Nullable Lot lot;
  private boolean relative;

  private SamplePageWriter(List<Sample> into) {
    this.into = into;
  }

  /** Reads the page into the lists, and returns the cursor of the next page. */
  static @Nullable String fill(SamplePage page, List<Sample> samples, List<Warning> warnings)
      throws IOException {
    SamplePageWriter writer = new SamplePageWriter(samples);
    String next = page.readInto(writer, () -> writer.characters < MAX_CHARACTERS);
    page.warnings().stream().map(Messages::warning).forEach(warnings::add);
    return next;
  }

  @Override
  public void begin(Lot next, boolean fromItsStart) {
    lot = next;
    relative = fromItsStart;
  }

  @Override
  public void accept(Series series, Samples samples, int row) {
    characters += requireNonNullElse(samples.text(row), "").length();
    Sample sample = Messages.sample(series, samples.get(row));
    if (lot != null) {
      sample.setLot(Messages.xml(lot.name()));
      if (relative) {
        sample.setOffset(Duration.ofMillis(samples.time(row) - lot.span().start()).toString());
      }
    }
    into.add(sample);
  }
}
