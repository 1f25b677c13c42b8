package org.archivar.core.replication;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.store.codec.Records;
import org.archivar.core.store.journal.SampleRows;
import org.jspecify.annotations.Nullable;

/**
 * A piece of an archive's history on its way to another store.
 *
 * @param cycle the sender's cycle that it is from, which the receiver adopts if it can; null to go
 *     by its own calendar
 */
public record TransferBatch(@Nullable Span cycle, List<SeriesRecords> records, List<Lot> lots) {
  public static final TransferBatch EMPTY = new TransferBatch(null, List.of(), List.of());

  public void write(ByteWriter out) {
    Records.write(out, requireNonNullElse(cycle, Span.NONE));
    Records.write(out, lots);
    out.varint(records.size());
    for (SeriesRecords each : records) {
      Records.write(out, each.series());
      for (Samples samples : List.of(each.recorded(), each.putIn(), each.edits())) {
        SampleRows.write(
            out, new SampleBatch(samples, IntStream.range(0, samples.size()).toArray()));
      }
    }
  }

  public static TransferBatch read(ByteReader in) {
    Span cycle = Records.span(in);
    List<Lot> lots = Records.lots(in);
    List<SeriesRecords> records = new ArrayList<>();
    for (int left = in.count(in.remaining()); left > 0; left--) {
      records.add(
          new SeriesRecords(
              Records.series(in),
              SampleRows.read(in).samples(),
              SampleRows.read(in).samples(),
              SampleRows.read(in).samples()));
    }
    return new TransferBatch(cycle.isEmpty() ? null : cycle, records, lots);
  }
}
