package org.archivar.core.sql;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.offload.SqlTarget;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.CycleInfo;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.Damage;
import org.jspecify.annotations.Nullable;

/**
 * The cycles of one archive in a database: a target of offload and export, and a tier of history.
 */
public final class SqlArchive implements SqlTarget {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static final int CYCLES_PER_QUERY = 1_000;

  private static final String CYCLES =
      "SELECT {CYCLE_START}, {CYCLE_END}, {SAMPLES} FROM [CYCLES] WHERE {CYCLE_START} < ? AND"
          + " {CYCLE_END} > ? AND {CYCLE_START} >= ? ORDER BY {CYCLE_START}";

  /** Work with the archive's tables. */
  @FunctionalInterface
  interface Work<T> {
    T with(ArchiveTables tables) throws SQLException, IOException;
  }

  private final SqlDatabases databases;
  private final RetentionPolicy.Sql target;
  private final String archive;
  private final Supplier<Configuration> configuration;
  private volatile boolean tablesProvided;

  SqlArchive(
      SqlDatabases databases,
      RetentionPolicy.Sql target,
      String archive,
      Supplier<Configuration> configuration) {
    this.configuration = configuration;
    this.databases = databases;
    this.target = target;
    this.archive = archive;
  }

  /** Maps the former names of variables to their current names. */
  Map<String, String> currentNames() {
    return configuration.get().currentNames();
  }

  private <T> T reading(Work<T> work) throws IOException {
    return transaction(false, work);
  }

  /** Runs one writer at a time, and returns when its work is on the database's disk. */
  <T> T writing(Work<T> work) throws IOException {
    synchronized (databases.writeLock(target)) {
      return transaction(true, work);
    }
  }

  private <T> T transaction(boolean durable, Work<T> work) throws IOException {
    return databases.transaction(
        target,
        durable,
        connection -> work.with(new ArchiveTables(connection, target.prefix(), archive)));
  }

  /** Retention calls this often, so it only reads as long as the tables are there and claimed. */
  @Override
  public void check(String identity) throws IOException {
    try {
      if (!tablesProvided || !reading(tables -> isClaimed(tables, identity))) {
        writing(tables -> provideAndClaim(tables, identity));
        tablesProvided = true;
      }
    } catch (IOException e) {
      // The database that comes back may be a new one.
      tablesProvided = false;
      throw e;
    }
  }

  /** If two servers claim the tables at the same moment, the unique slot lets one of them fail. */
  private static boolean provideAndClaim(ArchiveTables tables, String identity)
      throws SQLException, IOException {
    TableSchema.provideForOffload(tables);
    return isClaimed(tables, identity)
        || tables.update("INSERT INTO [OWNER] ({SLOT}, {OWNER}) VALUES (1, ?)", identity) == 1;
  }

  /** Returns false if the tables have no owner, and fails if they have another owner. */
  private static boolean isClaimed(ArchiveTables tables, String identity)
      throws SQLException, IOException {
    // This query fails if someone has dropped the table of cycles.
    tables.query(1, row -> true, "SELECT {CYCLE_START} FROM [CYCLES]");
    List<String> owner =
        tables.query(1, row -> String.valueOf(row.getString(1)), "SELECT {OWNER} FROM [OWNER]");
    if (!owner.isEmpty() && !owner.get(0).equals(identity)) {
      throw new IOException(
          "its tables belong to another data folder; give the archive another tablePrefix, or if"
              + " this server takes the place of that one, run DELETE FROM "
              + tables.table("OWNER"));
    }
    return !owner.isEmpty();
  }

  @Override
  public boolean holds(ClosedCycle cycle) throws IOException {
    return !reading(
            tables ->
                tables.query(
                    1,
                    row -> true,
                    "SELECT {CYCLE_START} FROM [CYCLES] WHERE {CYCLE_START} = ? AND {VERSION} = ?",
                    cycle.span().start(),
                    cycle.version()))
        .isEmpty();
  }

  /**
   * The local file is deleted on this answer, so the copy is synced too: the sync of the write that
   * made it may have failed.
   */
  @Override
  public boolean isIntact(ClosedCycle cycle, ArchiveStore from) throws IOException {
    boolean[] intact = {false};
    if (holds(cycle)
        && ids(lots(cycle.span())).containsAll(ids(from.reader().lots(cycle.span())))) {
      from.reader()
          .visit(
              cycle.span(),
              null,
              view ->
                  intact[0] =
                      transaction(
                          true,
                          tables -> new SqlCycleWriter(target, tables, view).isIntact(cycle)));
    }
    return intact[0];
  }

  private static Set<String> ids(List<Lot> lots) {
    return lots.stream().map(Lot::id).collect(Collectors.toSet());
  }

  @Override
  public void write(ClosedCycle cycle, ArchiveStore from) throws IOException {
    List<Lot> lots = from.reader().lots(cycle.span());
    from.reader()
        .visit(
            cycle.span(),
            null,
            view ->
                writing(
                    tables -> {
                      new SqlCycleWriter(target, tables, view).write(cycle, lots, currentNames());
                      return true;
                    }));
  }

  static List<CycleInfo> cycles(ArchiveTables tables, Span range, int limit, String order)
      throws SQLException, IOException {
    return range.isEmpty()
        ? List.of()
        : tables.query(
            limit,
            row ->
                new CycleInfo(
                    new Span(row.getLong(1), row.getLong(2)),
                    false,
                    row.getLong(3),
                    0,
                    null,
                    "sql"),
            CYCLES + order,
            range.end(),
            range.start(),
            earliestStart(tables, range));
  }

  /**
   * The start of the last cycle that begins before the range. Cycles do not overlap, so no earlier
   * cycle can reach into the range.
   */
  private static long earliestStart(ArchiveTables tables, Span range)
      throws SQLException, IOException {
    return tables
        .query(
            1,
            row -> row.getObject(1) == null ? range.start() : row.getLong(1),
            "SELECT MAX({CYCLE_START}) FROM [CYCLES] WHERE {CYCLE_START} <= ?",
            range.start())
        .get(0);
  }

  @Override
  public List<CycleInfo> cycles(Span range, int limit, long now) throws IOException {
    return reading(tables -> cycles(tables, range, limit, ""));
  }

  @Override
  public @Nullable Span firstCycle(Span range) throws IOException {
    return cycles(range, 1, 0).stream().findFirst().map(CycleInfo::span).orElse(null);
  }

  @Override
  public @Nullable Span lastCycle(Span range) throws IOException {
    return reading(tables -> cycles(tables, range, 1, " DESC")).stream()
        .findFirst()
        .map(CycleInfo::span)
        .orElse(null);
  }

  @Override
  public boolean visit(Span range, @Nullable Collection<String> names, Visitor visitor)
      throws IOException {
    for (Span rest = range; !rest.isEmpty(); ) {
      List<CycleInfo> some = cycles(rest, CYCLES_PER_QUERY, 0);
      for (CycleInfo cycle : some) {
        if (!reading(
            tables ->
                visitor.visit(
                    new CycleView(
                        cycle.span(), new SqlCycle(target, tables, cycle.span(), names))))) {
          return false;
        }
      }
      rest =
          new Span(
              some.size() < CYCLES_PER_QUERY ? rest.end() : some.get(some.size() - 1).span().end(),
              rest.end());
    }
    return true;
  }

  @Override
  public List<Lot> lots(Span range) throws IOException {
    return reading(
        tables -> {
          List<Lot> lots = new ArrayList<>();
          for (String table : List.of("[BATCH]", "[RUNS]")) {
            lots.addAll(
                tables.query(
                    0,
                    SqlArchive::lot,
                    "SELECT {LOT_ID}, {REVISION}, {BATCH}, {START_S}, {START_MS}, {END_S},"
                        + " {END_MS}, {ATTRIBUTES} FROM "
                        + table
                        + " WHERE {LOT_ID} IS NOT NULL AND {START_S} <= ? AND ({END_S} IS NULL OR"
                        + " {END_S} >= ?)",
                    Math.floorDiv(range.end(), 1000),
                    Math.floorDiv(range.start(), 1000)));
          }
          return lots.stream().filter(lot -> lot.span().overlaps(range)).toList();
        });
  }

  private static Lot lot(ResultSet row) throws SQLException, IOException {
    Map<String, String> attributes = new HashMap<>();
    JSON.readTree(row.getString(8))
        .properties()
        .forEach(attribute -> attributes.put(attribute.getKey(), attribute.getValue().asText()));
    return new Lot(
        row.getString(1),
        row.getInt(2),
        row.getString(3),
        true,
        new Span(
            row.getLong(4) * 1000 + row.getInt(5),
            row.getObject(6) == null ? Times.END : row.getLong(6) * 1000 + row.getInt(7)),
        attributes);
  }

  @Override
  public List<Damage> damage(Span range) {
    return List.of();
  }
}
