package org.archivar.core.query;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/** One page of lots, and where the next begins. */
public record LotPage(List<FoundLot> lots, @Nullable Position next, List<Warning> warnings) {
  private static final int DEFAULT_LIMIT = 1_000;
  private static final int MAX_LIMIT = 100_000;

  /**
   * Finds lots, oldest first. It may leave out those that start before the time, and all but so
   * many that start after it.
   */
  @FunctionalInterface
  public interface Finder {
    List<FoundLot> find(Selection selection, long from, int most, Consumer<Warning> warnings)
        throws IOException;
  }

  public static LotPage of(
      PlantSnapshot present, Selection selection, @Nullable String limit, @Nullable String cursor)
      throws IOException {
    return of(
        (each, from, most, warnings) -> LotFilter.find(present, each, warnings),
        present.now(),
        selection,
        limit,
        cursor);
  }

  public static LotPage of(
      Finder finder,
      long present,
      Selection selection,
      @Nullable String limit,
      @Nullable String cursor)
      throws IOException {
    int most = Query.limit(limit, DEFAULT_LIMIT, MAX_LIMIT);
    Position first = Position.of(cursor);
    long now = requireNonNullElse(first.now(), present);
    List<Warning> warnings = new ArrayList<>();
    List<FoundLot> lots =
        finder.find(selection.at(now), first.time(), most + 1, warnings::add).stream()
            .dropWhile(
                each ->
                    each.lot().span().start() < first.time()
                        || (each.lot().span().start() == first.time()
                            && each.lot().id().compareTo(first.variable()) < 0))
            .limit(most + 1L)
            .toList();
    if (lots.size() <= most) {
      return new LotPage(lots, null, warnings);
    }
    Lot next = lots.get(most).lot();
    return new LotPage(
        lots.subList(0, most), new Position(0, next.span().start(), next.id(), 0, now), warnings);
  }
}
