package org.archivar.ejb.sql;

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
  private static final int MOST_NAMES_IN_A_QUERY = 50;

  /**
   * Where a series is.
   *
   * @param calculation -1 for one that zenon's table does not show
   * @param exact whether it is read from the table of exact samples, since zenon's does not tell
   *     all
   */
  record Place(Series series, int number, int variable, int calculation, boolean exact) {}

  private final RetentionPolicy.Sql target;
  private final Tables tables;
  private final Span cycle;
  private final NavigableMap<Series, Place> places = new TreeMap<>();

  /** It has at least the series of the named variables; null for all. */
  SqlCycle(
      RetentionPolicy.Sql target, Tables tables, Span cycle, @Nullable Collection<String> names)
      throws SQLException, IOException {
    this.target = target;
    this.tables = tables;
    this.cycle = cycle;
    // More than is asked for does no harm, and so nothing needs escaping.
    List<String> patterns =
        names == null || names.size() > MOST_NAMES_IN_A_QUERY
            ? List.of("%")
            : names.stream().map(name -> name.replaceAll("[^A-Za-z0-9]+", "%") + "%").toList();
    tables
        .query(
            0,
            row ->
                new Place(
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
        .forEach(place -> places.put(place.series, place));
  }

  Collection<Place> places() {
    return places.values();
  }

  @Override
  public List<Series> series() {
    return List.copyOf(places.keySet());
  }

  @Override
  public List<Series> named(String name) {
    return Stream.iterate(
            places.ceilingKey(new Series(name, DataType.INT, "")),
            series -> series != null && series.variable().equals(name),
            places::higherKey)
        .toList();
  }

  @Override
  public Chunk read(Series series, Span span, int max) throws IOException {
    Place place = places.get(series);
    Span range = span.within(cycle);
    if (place == null || range.isEmpty()) {
      return new Chunk(new Samples(0), span.end());
    }
    int most = Math.min(max, 65_536) + 1;
    Samples samples = rows(place, range, most);
    if (samples.size() < most) {
      return new Chunk(samples, span.end());
    }
    // The last millisecond may have more.
    long last = samples.time(most - 1);
    return last > samples.time(0)
        ? new Chunk(samples.slice(0, samples.firstFrom(last)), last)
        : new Chunk(rows(place, new Span(last, last + 1), 0), last + 1);
  }

  private Samples rows(Place place, Span range, int most) throws IOException {
    Samples samples = new Samples(0);
    DataType type = place.series.type();
    try {
      (place.exact
              ? tables.query(
                  most,
                  row -> exact(type, row),
                  "SELECT {TIME_MS}, {BITS}, {UTF8}, {STATUS} FROM [EXACT] WHERE {CYCLE_START} = ?"
                      + " AND {SERIES} = ? AND {TIME_MS} >= ? AND {TIME_MS} < ? ORDER BY {TIME_MS},"
                      + " {SEQ}",
                  cycle.start(),
                  place.number,
                  range.start(),
                  range.end())
              : tables.query(
                  most,
                  row ->
                      new Sample(
                          row.getLong(1) * 1000 + row.getInt(2),
                          SampleTable.value(type, row.getObject(3, Double.class), row.getString(4)),
                          row.getLong(5)),
                  "SELECT {TIMESTAMP_S}, {TIMESTAMP_MS}, {VALUE}, {STRVALUE}, {STATUS} FROM []"
                      + WITHIN
                      + " ORDER BY {TIMESTAMP_S}, {TIMESTAMP_MS}, {SEQ}",
                  within(place, range)))
          .forEach(samples::add);
    } catch (SQLException | Refusal e) {
      throw Databases.unreachable(target, e);
    }
    return samples;
  }

  static final String WITHIN =
      " WHERE {VARIABLE} = ? AND {CALCULATION} = ? AND {TIMESTAMP_S} BETWEEN ? AND ? AND"
          + " CAST({TIMESTAMP_S} AS BIGINT) * 1000 + {TIMESTAMP_MS} BETWEEN ? AND ?";

  /** The parameters of {@link #WITHIN}. */
  static Object[] within(Place place, Span range) {
    return new Object[] {
      place.variable,
      place.calculation,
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
    return places.containsKey(series) && time < cycle.end()
        ? Math.max(time, cycle.start())
        : Times.END;
  }
}
