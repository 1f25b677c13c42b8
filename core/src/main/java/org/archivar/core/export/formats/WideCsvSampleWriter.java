package org.archivar.core.export.formats;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV with a column for each variable. A second sample of one variable at one time opens a
 * new row.
 */
final class WideCsvSampleWriter extends SampleFileWriter {
  private final SampleSpool spool;
  private final TextBuffer out;
  private final CsvFields fields;
  private final String timeColumns;
  private final IsoTimeWriter times;
  private final boolean withLot;

  /** Each lot, by the number of its first sample. */
  private final Map<Long, Lot> lots = new HashMap<>();

  private @Nullable Lot latest;
  private long replayed;
  private String lotName = "";
  private @Nullable String[] cells = {};
  private long time;
  private boolean begun;

  WideCsvSampleWriter(OutputStream stream, FileSettings settings) throws IOException {
    ExportOptions options = settings.options();
    out = new TextBuffer(stream, SharedOptions.isUtf16(options));
    fields = new CsvFields(options);
    timeColumns = SharedOptions.COLUMNS.textIn(options, "T");
    times =
        SharedOptions.COLUMNS.isIn(options)
            ? new IsoTimeWriter(settings.zone())
            : new IsoTimeWriter(settings.isoZone());
    withLot = settings.endsWithLot();
    spool = new SampleSpool();
  }

  @Override
  protected void write(Series series, Samples samples, int row) throws IOException {
    if (!Objects.equals(wholeLot(), latest)) {
      latest = wholeLot();
      lots.put(rows(), requireNonNull(latest));
    }
    spool.add(series, samples, row);
  }

  @Override
  protected void finish(List<String> warnings) throws IOException {
    List<String> labels = spool.series().stream().map(Series::label).distinct().sorted().toList();
    out.byteOrderMark();
    out.add(
            Stream.concat(
                    timeColumns.chars().mapToObj(column -> column == 'D' ? "date" : "time"),
                    Stream.concat(
                        labels.stream().map(fields::text),
                        withLot ? Stream.of("lot") : Stream.empty()))
                .collect(Collectors.joining(String.valueOf(fields.separator))))
        .endLine();
    SeriesCache<Integer> places =
        new SeriesCache<>(series -> Collections.binarySearch(labels, series.label()));
    cells = new String[labels.size()];
    spool.replay(
        (series, samples, row) -> {
          int place = places.of(series);
          Lot next = lots.get(replayed++);
          if (samples.time(row) != time || cells[place] != null || next != null) {
            endRow();
          }
          lotName = next == null ? lotName : next.name();
          time = samples.time(row);
          begun = true;
          cells[place] = fields.value(series, samples, row);
        });
    endRow();
    fields.incomplete(warnings, out);
    out.flush();
  }

  private void endRow() throws IOException {
    if (!begun) {
      return;
    }
    for (int i = 0; i < timeColumns.length(); i++) {
      if (i > 0) {
        out.add(fields.separator);
      }
      switch (timeColumns.charAt(i)) {
        case 'D' -> times.date(time, out);
        case 'Z' -> times.timeOfDay(time, out);
        default -> times.iso(time, out);
      }
    }
    for (String cell : cells) {
      out.add(fields.separator).add(requireNonNullElse(cell, ""));
    }
    if (withLot) {
      out.add(fields.separator).add(fields.text(lotName));
    }
    out.endLine();
    Arrays.fill(cells, null);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
