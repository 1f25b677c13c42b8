package org.archivar.core.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.archivar.core.store.Chunk;
import org.archivar.core.store.Layer;
import org.jspecify.annotations.Nullable;

/** One offloaded cycle, read from its rows. */
final class SqlCycle implements Layer {
  private static final int MAX_NAMES_PER_QUERY = 50;

  /**
   * Where the rows of a series are.
   *
   * @param calculation -1 for a series that is not in zenon's table
   * @param exact whether the series is read from the table EXACT, because zenon's table does not
   *     hold all of it
   */
  record SeriesLocation(Series series, int number, int variable, int calculation, boolean exact) {}

  private final RetentionPolicy.Sql target;
  private final ArchiveTables tables;
  private final Span cycle;
  private final NavigableMap<Series, SeriesLocation> locations = new TreeMap<>();

  /** Finds at least the series of the named variables; null stands for all variables. */
  SqlCycle(
      RetentionPolicy.Sql target,
      ArchiveTables tables,
      Span cycle,
      @Nullable Collection<String> names)
      throws SQLException, IOException {
    this.target = target;
    this.tables = tables;
    this.cycle = cycle;
    // Finding too many series does no harm, so special characters become wildcards and need no
    // escaping.
    List<String> patterns =
        names == null || names.size() > MAX_NAMES_PER_QUERY
            ? List.of("%")
            : names.stream().map(name -> name.replaceAll("[^A-Za-z0-9]+", "%") + "%").toList();
    tables
        .query(
            0,
            row ->
                new SeriesLocation(
                    new Series(
                        row.getString(1), DataType.valueOf(row.getString(2)), row.getString(3)),
                    row.getInt(4),
                    row.getInt(5),
                    row.getInt(6),
                    row.getInt(7) == 1),
            "SELECT {NAME}, {DATATYPE}, {UNIT}, {SERIES}, {VARIABLE}, {CALCULATION}, {EXACT} FROM"
                + " [SERIES] WHERE {CYCLE_START} = ? AND (1 = 0"
                + " OR {NAME} LIKE ?".repeat(patterns.size())
                + ")",
            Stream.concat(Stream.of(cycle.start()), patterns.stream()).toArray())
        .forEach(location -> locations.put(location.series, location));
  }

  Collection<SeriesLocation> locations() {
    return locations.values();
  }

  @Override
  public List<Series> series() {
    return List.copyOf(locations.keySet());
  }

  @Override
  public List<Series> named(String name) {
    return Stream.iterate(
            locations.ceilingKey(new Series(name, DataType.INT, "")),
            series -> series != null && series.variable().equals(name),
            locations::higherKey)
        .toList();
  }

  @Override
  public Chunk read(Series series, Span span, int max) throws IOException {
    SeriesLocation location = locations.get(series);
    Span range = span.within(cycle);
    if (location == null || range.isEmpty()) {
      return new Chunk(new Samples(0), span.end());
    }
    int limit = Math.min(max, 65_536) + 1;
    Samples samples = rows(location, range, limit);
    if (samples.size() < limit) {
      return new Chunk(samples, span.end());
    }
    // A chunk must end with a whole millisecond, and the last one may have more rows.
    long last = samples.time(limit - 1);
    return last > samples.time(0)
        ? new Chunk(samples.slice(0, samples.firstFrom(last)), last)
        : new Chunk(rows(location, new Span(last, last + 1), 0), last + 1);
  }

  private Samples rows(SeriesLocation location, Span range, int limit) throws IOException {
    Samples samples = new Samples(0);
    DataType type = location.series.type();
    try {
      (location.exact
              ? tables.query(
                  limit,
                  row -> exact(type, row),
                  "SELECT {TIME_MS}, {BITS}, {UTF8}, {STATUS} FROM [EXACT] WHERE {CYCLE_START} = ?"
                      + " AND {SERIES} = ? AND {TIME_MS} >= ? AND {TIME_MS} < ? ORDER BY {TIME_MS},"
                      + " {SEQ}",
                  cycle.start(),
                  location.number,
                  range.start(),
                  range.end())
              : tables.query(
                  limit,
                  row ->
                      new Sample(
                          row.getLong(1) * 1000 + row.getInt(2),
                          SampleTableWriter.value(
                              type, row.getObject(3, Double.class), row.getString(4)),
                          row.getLong(5)),
                  "SELECT {TIMESTAMP_S}, {TIMESTAMP_MS}, {VALUE}, {STRVALUE}, {STATUS} FROM []"
                      + WITHIN
                      + " ORDER BY {TIMESTAMP_S}, {TIMESTAMP_MS}, {SEQ}",
                  within(location, range)))
          .forEach(samples::add);
    } catch (SQLException | Refusal e) {
      throw SqlDatabases.unreachable(target, e);
    }
    return samples;
  }

  static final String WITHIN =
      " WHERE {VARIABLE} = ? AND {CALCULATION} = ? AND {TIMESTAMP_S} BETWEEN ? AND ? AND"
          + " CAST({TIMESTAMP_S} AS BIGINT) * 1000 + {TIMESTAMP_MS} BETWEEN ? AND ?";

  /** The parameters of {@link #WITHIN}. */
  static Object[] within(SeriesLocation location, Span range) {
    return new Object[] {
      location.variable,
      location.calculation,
      Math.floorDiv(range.start(), 1000),
      Math.floorDiv(range.end() - 1, 1000),
      range.start(),
      range.end() - 1
    };
  }

  private static Sample exact(DataType type, ResultSet row) throws SQLException {
    Long bits = row.getObject(2, Long.class);
    return new Sample(
        row.getLong(1),
        bits == null
            ? null
            : type.isText()
                ? Value.of(new String(Base64.getDecoder().decode(row.getString(3)), UTF_8))
                : Value.of(bits),
        row.getLong(4));
  }

  @Override
  public long firstTimeFrom(Series series, long time) {
    return locations.containsKey(series) && time < cycle.end()
        ? Math.max(time, cycle.start())
        : Times.END;
  }
}
