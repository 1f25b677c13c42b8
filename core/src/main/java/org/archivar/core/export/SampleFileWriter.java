package org.archivar.core.export;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.query.SampleSink;
import org.archivar.core.query.Warning;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * Writes one file of some format, in constant memory. It never closes its stream. Closing the
 * writer only frees what it holds.
 */
public abstract class SampleFileWriter implements SampleSink, Closeable {
  /** This begins a last line that no reader can take for a sample. */
  public static final String INCOMPLETE = "INCOMPLETE: ";

  private long rows;
  private @Nullable Lot lot;
  private boolean relative;

  /** Writes what stands before the first sample. */
  protected void start() throws IOException {}

  /** Whether writing can go on in a file that was cut off after a {@link #flush}. */
  protected boolean isAppendable() {
    return false;
  }

  /**
   * Whether the file can end with a line that says why the read broke off. A file that cannot is
   * left without its end, so that no reader accepts it.
   */
  protected boolean canEndEarly() {
    return false;
  }

  /** Writes a whole file, closes this writer, and returns the number of samples. */
  public final long writeAll(Answer answer) throws IOException {
    try (SampleFileWriter file = this) {
      file.start();
      answer.read(Position.START, Long.MAX_VALUE, file);
      file.finish(answer.warnings().stream().map(Warning::detail).toList());
      return rows;
    }
  }

  /** Called in place of {@link #start} when the stream already has so many samples. */
  final void resume(long written) {
    rows = written;
  }

  protected abstract void write(Series series, Samples samples, int row) throws IOException;

  protected void flush() throws IOException {}

  /** Describes what the format could not hold of the samples so far. */
  protected List<String> losses() {
    return List.of();
  }

  /** Ends the file. The warnings say why samples may be missing; write them if there is a place. */
  protected abstract void finish(List<String> warnings) throws IOException;

  @Override
  public void close() throws IOException {}

  @Override
  public final void accept(Series series, Samples samples, int row) throws IOException {
    write(series, samples, row);
    rows++;
  }

  @Override
  public final void begin(Lot next, boolean fromItsStart) {
    lot = next;
    relative = fromItsStart;
  }

  protected final long rows() {
    return rows;
  }

  /** The name of the current lot; null unless lots are told apart. */
  protected final @Nullable String lot() {
    return lot == null ? null : lot.name();
  }

  protected final @Nullable Lot wholeLot() {
    return lot;
  }

  /** The time since the lot's start; null unless the client has asked for it. */
  protected final @Nullable String offset(long time) {
    return lot == null || !relative
        ? null
        : Duration.ofMillis(time - lot.span().start()).toString();
  }

  /** Returns the value as text, or null if the sample has none. */
  public static @Nullable String valueText(Series series, Samples samples, int row) {
    return samples.isAbsent(row)
        ? null
        : ValueText.format(series.type(), new Value(samples.bits(row), samples.text(row)));
  }
}
