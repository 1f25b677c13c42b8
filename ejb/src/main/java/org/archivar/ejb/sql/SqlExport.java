package org.archivar.ejb.sql;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.PreparedStatement;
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
import org.archivar.ejb.catalogue.Job;
import org.jspecify.annotations.Nullable;

/**
 * Exports an answer into zenon's tables, a page to a transaction. A row replaces the one of its
 * variable, time and number, so a page can be written twice.
 */
public record SqlExport(SqlArchive archive) {
  private static final int PAGE = 20_000;

  /** What its job is to do. */
  public record Request(RetentionPolicy.Sql target, Selection selection) {
    /** Its time filters count from now, unless they have a moment. */
    public Job job(String archive) {
      return new Job(
          "sqlExport",
          archive,
          new Request(
              target,
              selection.at(requireNonNullElse(selection.now(), System.currentTimeMillis()))));
    }
  }

  /** What a page has come to. */
  public record Written(@Nullable Position next, int samples, long time) {}

  private record Row(Series series, Samples sample, int seq) {}

  /** Makes the tables, and writes the lots. */
  public void begin(List<Lot> lots) throws IOException {
    archive.writing(
        tables -> {
          if (tables.exists("CYCLES")) {
            throw Refusal.conflict(
                "an offload keeps its cycles in these tables; export under another tablePrefix");
          }
          tables.provide(false);
          try (SampleTable table = new SampleTable(tables, archive.renames())) {
            for (Lot lot : lots) {
              table.note(lot);
            }
          }
          return true;
        });
  }

  public Written write(Answer answer, Position from) throws IOException {
    List<Row> rows = new ArrayList<>();
    long[] characters = {0};
    Position next =
        answer.read(
            from,
            PAGE,
            () -> characters[0] < 8 << 20,
            (series, samples, row) -> {
              Row before = rows.isEmpty() ? null : rows.get(rows.size() - 1);
              int seq =
                  before == null
                      ? (samples.time(row) == from.time() && series.name().equals(from.variable())
                          ? from.passed()
                          : 0)
                      : before.series.name().equals(series.name())
                              && before.sample.time(0) == samples.time(row)
                          ? before.seq + 1
                          : 0;
              characters[0] += requireNonNullElse(samples.text(row), "").length();
              rows.add(new Row(series, samples.slice(row, row + 1), seq));
            });
    archive.writing(
        tables -> {
          try (SampleTable table = new SampleTable(tables, archive.renames());
              PreparedStatement delete =
                  tables.prepare(
                      "DELETE FROM [] WHERE {VARIABLE} = ? AND {CALCULATION} = ? AND {TIMESTAMP_S}"
                          + " = ? AND {TIMESTAMP_MS} = ? AND {SEQ} = ?")) {
            for (Row row : rows) {

              delete.setInt(2, SampleTable.calculation(row.series));
              delete.setLong(3, Math.floorDiv(row.sample.time(0), 1000));
              delete.setInt(4, Math.floorMod(row.sample.time(0), 1000));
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
                  SampleTable.calculation(row.series),
                  row.series.type(),
                  row.sample,
                  0,
                  row.seq);
            }
            table.flush();
          }
          return true;
        });
    return new Written(
        next, rows.size(), rows.isEmpty() ? from.time() : rows.get(rows.size() - 1).sample.time(0));
  }
}
