package org.archivar.core.query;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/** One page of lots, and the position at which the next page begins. */
public record LotPage(List<FoundLot> lots, @Nullable Position next, List<Warning> warnings) {
  private static final int DEFAULT_LIMIT = 1_000;
  private static final int MAX_LIMIT = 100_000;

  /**
   * Finds lots, oldest first. It may leave out the lots that start before {@code from}, and all but
   * {@code maxLots} of those that start after it.
   */
  @FunctionalInterface
  public interface Finder {
    List<FoundLot> find(Selection selection, long from, int maxLots, Consumer<Warning> warnings)
        throws IOException;
  }

  public static LotPage of(
      PlantSnapshot snapshot, Selection selection, @Nullable String limit, @Nullable String cursor)
      throws IOException {
    return of(
        (each, from, maxLots, warnings) -> LotFilter.find(snapshot, each, warnings),
        snapshot.now(),
        selection,
        limit,
        cursor);
  }

  public static LotPage of(
      Finder finder,
      long currentTime,
      Selection selection,
      @Nullable String limit,
      @Nullable String cursor)
      throws IOException {
    int maxLots = SampleQuery.limit(limit, DEFAULT_LIMIT, MAX_LIMIT);
    Position first = Position.of(cursor);
    long now = requireNonNullElse(first.now(), currentTime);
    List<Warning> warnings = new ArrayList<>();
    List<FoundLot> lots =
        finder.find(selection.at(now), first.time(), maxLots + 1, warnings::add).stream()
            .dropWhile(
                each ->
                    each.lot().span().start() < first.time()
                        || (each.lot().span().start() == first.time()
                            && each.lot().id().compareTo(first.variable()) < 0))
            .limit(maxLots + 1L)
            .toList();
    if (lots.size() <= maxLots) {
      return new LotPage(lots, null, warnings);
    }
    Lot next = lots.get(maxLots).lot();
    return new LotPage(
        lots.subList(0, maxLots),
        new Position(0, next.span().start(), next.id(), 0, now),
        warnings);
  }
}
