package org.archivar.core.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.history.Revised;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.offload.CopyWithheld;
import org.archivar.core.offload.CycleVersions;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.Chunk;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.CycleView;

/**
 * Writes one cycle within one transaction. zenon's table of samples gets the samples as they stand
 * after corrections. What that table cannot hold goes into the table EXACT: originals of corrected
 * samples, annotations, digests, and texts with a NUL.
 */
record SqlCycleWriter(RetentionPolicy.Sql target, ArchiveTables tables, CycleView cycle) {
  private static final int CHUNK = 8_192;

  /** A row of the table of cycles. */
  private record CycleRow(Span span, long version, long samples) {}

  void write(ClosedCycle file, List<Lot> lots, Map<String, String> currentNames)
      throws SQLException, IOException {
    Span span = cycle.span();
    Span replaced = span;
    for (CycleRow old :
        tables.query(
            1,
            row ->
                new CycleRow(
                    new Span(span.start(), row.getLong(1)), row.getLong(2), row.getLong(3)),
            "SELECT {CYCLE_END}, {VERSION}, {SAMPLES} FROM [CYCLES] WHERE {CYCLE_START} = ?",
            span.start())) {
      requireSuccessor(file, old);
      replaced = new Span(span.start(), Math.max(span.end(), old.span.end()));
    }
    for (SqlCycle.SeriesLocation old : new SqlCycle(target, tables, span, null).locations()) {
      tables.update("DELETE FROM []" + SqlCycle.WITHIN, SqlCycle.within(old, replaced));
    }
    for (String table : List.of("[EXACT]", "[SERIES]", "[CYCLES]")) {
      tables.update("DELETE FROM " + table + " WHERE {CYCLE_START} = ?", span.start());
    }
    if (!SqlArchive.cycles(tables, span, 1, "").isEmpty()) {
      throw new CopyWithheld(
          "its tables have another cycle within "
              + span
              + "; give the archive another tablePrefix");
    }
    try (SampleTableWriter sampleTable = new SampleTableWriter(tables, currentNames)) {
      Set<Series> complete = writeSampleTable(sampleTable);
      int number = 0;
      for (Series series : cycle.series()) {
        Series own = requireNonNullElse(series.revisedOne(), series);
        boolean exact = !complete.contains(series);
        tables.update(
            "INSERT INTO [SERIES] ({CYCLE_START}, {SERIES}, {NAME}, {DATATYPE}, {UNIT}, {VARIABLE},"
                + " {CALCULATION}, {EXACT}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            span.start(),
            ++number,
            series.name(),
            series.type().name(),
            series.unit(),
            sampleTable.number(series.variable()),
            isInSampleTable(own) ? SampleTableWriter.calculation(own) : -1,
            exact ? 1 : 0);
        if (exact) {
          writeExact(series, number);
        }
      }
      for (Lot lot : lots) {
        sampleTable.writeLot(lot);
      }
    }
    tables.update(
        "INSERT INTO [CYCLES] ({CYCLE_START}, {CYCLE_END}, {VERSION}, {SAMPLES}) VALUES (?, ?, ?,"
            + " ?)",
        span.start(),
        span.end(),
        file.version(),
        file.samples());
    // A damaged block reads as empty on both sides of the comparison, so the count is checked too.
    long read = verify();
    if (read < file.samples()) {
      throw new CopyWithheld(
          "only "
              + read
              + " of the "
              + file.samples()
              + " samples in "
              + file.path()
              + " can be read; mount its disk, or put a sound copy in its place and restart");
    }
  }

  /**
   * Refuses to replace a copy that has samples which the file lacks. An administrator gives up a
   * copy by setting its count of samples to 0.
   */
  private void requireSuccessor(ClosedCycle file, CycleRow old) throws SQLException, IOException {
    if (old.version != file.version()
        && old.samples > 0
        && !CycleVersions.containsAll(
            CycleVersions.Version.of(cycle),
            CycleVersions.Version.of(copy(old.span)),
            CycleVersions.isSameOrPurged(file, old.version, old.samples))) {
      throw new CopyWithheld(
          "the database has samples of it that "
              + file.path()
              + " lacks; to keep the database's, stop the server and move that file away; to"
              + " replace them, run UPDATE "
              + tables.table("CYCLES")
              + " SET SAMPLES = 0 WHERE CYCLE_START = "
              + old.span.start());
    }
  }

  private CycleView copy(Span span) throws SQLException, IOException {
    return new CycleView(span, new SqlCycle(target, tables, span, null));
  }

  /**
   * Whether the copy has as many samples as the file, and among them all that can be read from the
   * file. So a complete copy still counts if a block of the file has gone bad since.
   */
  boolean isIntact(ClosedCycle file) throws SQLException, IOException {
    CycleView copy = copy(cycle.span());
    long[] rows = {0};
    for (Series series : copy.series()) {
      copy.readAll(series, copy.span(), samples -> rows[0] += samples.size());
    }
    return rows[0] == file.samples()
        && (rows[0] == 0 || !cycle.series().isEmpty())
        && CycleVersions.containsAll(
            CycleVersions.Version.of(copy), CycleVersions.Version.of(cycle), false);
  }

  private static boolean isInSampleTable(Series series) {
    return series.aspect() == null || !Series.isHidden(series.aspect());
  }

  /** Returns the series that zenon's table holds completely and exactly. */
  private Set<Series> writeSampleTable(SampleTableWriter sampleTable)
      throws SQLException, IOException {
    Revised revised = new Revised(cycle, false);
    List<Series> all =
        revised.series(null).stream().filter(SqlCycleWriter::isInSampleTable).toList();
    // Series of several types or names cannot be told apart under one number.
    Function<Series, String> location =
        series -> series.of(sampleTable.currentName(series.variable())).name();
    Map<String, Long> sharing =
        all.stream().collect(Collectors.groupingBy(location, Collectors.counting()));
    Set<Series> complete = new HashSet<>();
    for (Series series : all) {
      boolean exact =
          sharing.getOrDefault(location.apply(series), 0L) == 1 && !revised.isRevised(series);
      int variable = sampleTable.number(series.variable());
      int calculation = SampleTableWriter.calculation(series);
      for (Span rest = cycle.span(); !rest.isEmpty(); ) {
        Chunk chunk = revised.read(series, rest, CHUNK);
        for (int row = 0; row < chunk.samples().size(); row++) {
          exact &=
              sampleTable.add(
                  variable,
                  calculation,
                  series.type(),
                  chunk.samples(),
                  row,
                  seq(chunk.samples(), row));
        }
        rest = new Span(chunk.until(), rest.end());
      }
      if (exact) {
        complete.add(series);
      }
    }
    sampleTable.flush();
    return complete;
  }

  private static int seq(Samples samples, int row) {
    return row == 0 || samples.time(row - 1) != samples.time(row)
        ? 0
        : row - samples.firstFrom(samples.time(row));
  }

  private void writeExact(Series series, int number) throws SQLException, IOException {
    try (PreparedStatement insert =
        tables.prepare(
            "INSERT INTO [EXACT] ({CYCLE_START}, {SERIES}, {TIME_MS}, {SEQ}, {BITS}, {STATUS},"
                + " {UTF8}) VALUES (?, ?, ?, ?, ?, ?, ?)",
            cycle.span().start(),
            number)) {
      for (Span rest = cycle.span(); !rest.isEmpty(); insert.executeBatch()) {
        Chunk chunk = cycle.read(series, rest, CHUNK);
        Samples samples = chunk.samples();
        for (int row = 0; row < samples.size(); row++) {
          String text = samples.text(row);
          insert.setLong(3, samples.time(row));
          insert.setInt(4, seq(samples, row));
          insert.setObject(5, samples.isAbsent(row) ? null : samples.bits(row), Types.BIGINT);
          insert.setLong(6, samples.status(row));
          insert.setString(
              7, text == null ? null : Base64.getEncoder().encodeToString(text.getBytes(UTF_8)));
          insert.addBatch();
        }
        rest = new Span(chunk.until(), rest.end());
      }
    }
  }

  /** Reads the copy back as a query would, compares it, and returns the number of its samples. */
  private long verify() throws SQLException, IOException {
    long count = 0;
    SqlCycle copy = new SqlCycle(target, tables, cycle.span(), null);
    for (Series series : cycle.series()) {
      for (Span rest = cycle.span(); !rest.isEmpty(); ) {
        Chunk read = copy.read(series, rest, CHUNK);
        Samples own = new Samples(0);
        cycle.readAll(
            series,
            new Span(rest.start(), read.until()),
            samples -> own.addAll(samples, 0, samples.size()));
        if (own.size() != read.samples().size()
            || IntStream.range(0, own.size())
                .anyMatch(row -> !own.get(row).equals(read.samples().get(row)))) {
          throw new IOException(
              Refusal.quote(series.label())
                  + " does not read back as it was written, in "
                  + cycle.span()
                  + "; the table may have other rows of that time");
        }
        count += own.size();
        rest = new Span(read.until(), rest.end());
      }
    }
    return count;
  }
}
