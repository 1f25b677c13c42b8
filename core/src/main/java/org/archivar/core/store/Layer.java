package org.archivar.core.store;

import java.io.IOException;
import java.util.List;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Statistics;
import org.archivar.core.store.file.ArchiveFileWriter;
import org.archivar.core.store.file.Summary;
import org.jspecify.annotations.Nullable;

/**
 * One of the places that hold a part of a cycle: its file, a spill file, columns in memory, or rows
 * in a database.
 */
public interface Layer {
  List<Series> series() throws IOException;

  List<Series> named(String name) throws IOException;

  /**
   * The first samples in the span; see {@link Chunk#of}. The chunk may end earlier, but always
   * after the start of the span.
   */
  Chunk read(Series series, Span span, int max) throws IOException;

  /** Returns a time such that no sample of the series lies between the given time and it. */
  long firstTimeFrom(Series series, long time) throws IOException;

  /**
   * The statistics of the next block, if it lies wholly from the time on and shares no millisecond
   * with another.
   */
  default @Nullable Statistics blockFrom(Series series, long time) throws IOException {
    return null;
  }

  default Summary summarize(Series series, Span span) throws IOException {
    Summary summary = Summary.NONE;
    for (Span rest = span; !rest.isEmpty(); ) {
      Chunk chunk = read(series, rest, ArchiveFileWriter.BLOCK_SAMPLES);
      summary =
          chunk.samples().isEmpty()
              ? summary
              : summary.plus(series.type(), Statistics.of(series.type(), chunk.samples()));
      rest = new Span(chunk.until(), rest.end());
    }
    return summary;
  }
}
