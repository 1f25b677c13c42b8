package org.archivar.core.sql;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * Exports the answer of a query into zenon's tables, one page per transaction. A row replaces the
 * row with the same variable, time and sequence number, so writing a page twice does no harm.
 */
public record SqlExport(SqlArchive archive) {
  private static final int PAGE_SAMPLES = 20_000;

  private static final int PAGE_CHARACTERS = 8 << 20;

  /** What an export job is to do. The catalogue keeps this record as JSON. */
  public record Request(RetentionPolicy.Sql target, Selection selection) {
    /** Fixes the moment that relative times count from, unless the selection already has one. */
    public Request at(long now) {
      return new Request(target, selection.at(requireNonNullElse(selection.now(), now)));
    }
  }

  /**
   * The result of writing one page.
   *
   * @param next where the next page begins; null after the last page
   * @param time the time of the page's last sample
   */
  public record Written(@Nullable Position next, int samples, long time) {}

  /** One sample. {@code seq} counts the samples of a series within one millisecond, from 0. */
  private record Row(Series series, Samples sample, int seq) {
    long time() {
      return sample.time(0);
    }
  }

  /** Makes the tables, and writes the lots. */
  public void begin(List<Lot> lots) throws IOException {
    archive.writing(
        tables -> {
          if (tables.exists("CYCLES")) {
            throw Refusal.conflict(
                "an offload keeps its cycles in these tables; export under another tablePrefix");
          }
          TableSchema.provideForExport(tables);
          try (SampleTableWriter table = new SampleTableWriter(tables, archive.currentNames())) {
            for (Lot lot : lots) {
              table.writeLot(lot);
            }
          }
          return true;
        });
  }

  /** Writes the page that begins at the position, and returns when it is durable. */
  public Written write(Answer answer, Position from) throws IOException {
    List<Row> rows = new ArrayList<>();
    long[] characters = {0};
    Position next =
        answer.read(
            from,
            PAGE_SAMPLES,
            () -> characters[0] < PAGE_CHARACTERS,
            (series, samples, row) -> {
              characters[0] += requireNonNullElse(samples.text(row), "").length();
              int seq = nextSeq(rows, from, series, samples.time(row));
              rows.add(new Row(series, samples.slice(row, row + 1), seq));
            });
    archive.writing(
        tables -> {
          replace(rows, tables);
          return true;
        });
    return new Written(
        next, rows.size(), rows.isEmpty() ? from.time() : rows.get(rows.size() - 1).time());
  }

  /** A page may begin in the middle of a millisecond, and then goes on counting. */
  private static int nextSeq(List<Row> rows, Position from, Series series, long time) {
    if (rows.isEmpty()) {
      return time == from.time() && series.name().equals(from.variable()) ? from.passed() : 0;
    }
    Row last = rows.get(rows.size() - 1);
    return last.series.name().equals(series.name()) && last.time() == time ? last.seq + 1 : 0;
  }

  private void replace(List<Row> rows, ArchiveTables tables) throws SQLException, IOException {
    try (SampleTableWriter table = new SampleTableWriter(tables, archive.currentNames());
        PreparedStatement delete =
            tables.prepare(
                "DELETE FROM [] WHERE {VARIABLE} = ? AND {CALCULATION} = ? AND {TIMESTAMP_S} = ?"
                    + " AND {TIMESTAMP_MS} = ? AND {SEQ} = ?")) {
      for (Row row : rows) {
        delete.setInt(2, SampleTableWriter.calculation(row.series));
        delete.setLong(3, Math.floorDiv(row.time(), 1000));
        delete.setInt(4, Math.floorMod(row.time(), 1000));
        delete.setInt(5, row.seq);
        for (int number : table.numbers(row.series.variable())) {
          delete.setInt(1, number);
          delete.addBatch();
        }
      }
      delete.executeBatch();
      for (Row row : rows) {
        table.add(
            table.number(row.series.variable()),
            SampleTableWriter.calculation(row.series),
            row.series.type(),
            row.sample,
            0,
            row.seq);
      }
      table.flush();
    }
  }
}
