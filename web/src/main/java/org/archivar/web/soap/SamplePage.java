package org.archivar.web.soap;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.query.SampleQuery;
import org.archivar.core.query.SampleSink;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.web.soap.contract.Sample;
import org.archivar.web.soap.contract.Warning;
import org.jspecify.annotations.Nullable;

/** One page of an answer. It is built in memory, unlike REST's, and so is smaller. */
final class SamplePage implements SampleSink {
  private static final int MAX_LIMIT = 100_000;
  private static final long MAX_CHARACTERS = 16 << 20;

  private final List<Sample> into;
  private long characters;
  private @Nullable Lot lot;
  private boolean relative;

  private SamplePage(List<Sample> into) {
    this.into = into;
  }

  /** Returns the cursor of the next page. */
  static @Nullable String fill(
      Answer answer,
      Position from,
      @Nullable String limit,
      List<Sample> samples,
      List<Warning> warnings)
      throws IOException {
    SamplePage page = new SamplePage(samples);
    Position next =
        answer.read(
            from,
            SampleQuery.limit(Requests.optional(limit), SampleQuery.DEFAULT_LIMIT, MAX_LIMIT),
            () -> page.characters < MAX_CHARACTERS,
            page);
    answer.warnings().stream().map(Messages::warning).forEach(warnings::add);
    return next == null ? null : next.cursor();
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
