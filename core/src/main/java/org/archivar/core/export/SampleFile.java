package org.archivar.core.export;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.archivar.core.query.SampleSink;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * A file of some format that is being written, in constant memory. It never closes its stream;
 * closing it only frees what it holds.
 */
abstract class SampleFile implements SampleSink, Closeable {
  /** Begins a last line that no reader can take for a sample. */
  static final String INCOMPLETE = "INCOMPLETE: ";

  private long rows;
  private @Nullable Lot lot;
  private boolean relative;

  /** Writes what stands before the first sample. */
  void start() throws IOException {}

  /** Whether a file that was cut off after a {@link #flush} can be written on. */
  boolean isAppendable() {
    return false;
  }

  /** In place of {@link #start}: the stream already has so many samples. */
  final void resume(long written) {
    rows = written;
  }

  abstract void write(Series series, Samples samples, int row) throws IOException;

  void flush() throws IOException {}

  /** What the format could not hold of the samples so far. */
  List<String> losses() {
    return List.of();
  }

  /** Ends the file, with the reasons why it may have a hole if the format has a place for them. */
  abstract void finish(List<String> warnings) throws IOException;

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

  final long rows() {
    return rows;
  }

  /** Null unless lots are told apart. */
  final @Nullable String lot() {
    return lot == null ? null : lot.name();
  }

  final @Nullable Lot wholeLot() {
    return lot;
  }

  /** From the start of the lot; null unless that was asked for. */
  final @Nullable String offset(long time) {
    return lot == null || !relative
        ? null
        : Duration.ofMillis(time - lot.span().start()).toString();
  }

  static @Nullable String valueText(Series series, Samples samples, int row) {
    return samples.isAbsent(row)
        ? null
        : ValueText.format(series.type(), new Value(samples.bits(row), samples.text(row)));
  }
}
