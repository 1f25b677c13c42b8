package org.archivar.core.query;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.Wildcard;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * Says which lots count.
 *
 * @param nameVariable the variable whose current value names a lot
 * @param last how many of the newest lots count
 * @param relation how a lot must lie to the time range
 */
public record LotFilter(
    List<String> archives,
    List<String> names,
    @Nullable String nameVariable,
    Map<String, String> attributes,
    String state,
    int last,
    String relation,
    boolean merge) {
  public static LotFilter of(Selection selection) {
    Map<String, String> attributes = new HashMap<>();
    selection.each(
        Filter.ATTRIBUTE,
        pair -> {
          int equals = pair.indexOf('=');
          if (equals < 1
              || attributes.putIfAbsent(pair.substring(0, equals), pair.substring(equals + 1))
                  != null) {
            throw Refusal.invalid(Refusal.quote(pair) + " is not key=value, with each key once");
          }
          return pair;
        });
    selection.patterns(Filter.ATTRIBUTE);
    return new LotFilter(
        selection.all(Filter.LOT_ARCHIVE),
        selection.patterns(Filter.LOT),
        selection.text(Filter.LOT_FROM),
        attributes,
        selection.choice(Filter.LOT_STATE, "both", "running", "completed"),
        selection.number(Filter.LAST_LOTS, 1, 1_000_000, Integer.MAX_VALUE),
        selection.choice(Filter.RELATION, "overlap", "inside", "start-before", "end-after", "clip"),
        selection.flag(Filter.MERGE, false));
  }

  /**
   * Finds the lots of any archives, oldest first. An archive's own zone holds if the selection
   * names none.
   */
  public static List<FoundLot> find(
      PlantSnapshot snapshot, Selection asked, Consumer<Warning> warnings) throws IOException {
    Selection selection = asked.withProfile(snapshot.configuration().profiles());
    LotFilter filter = of(selection);
    String group = selection.text(Filter.GROUP);
    List<Archive> archives =
        filter.among(snapshot, snapshot.configuration().archives().values()).stream()
            .filter(archive -> group == null || archive.isIn(group))
            .toList();
    long now = requireNonNullElse(selection.now(), snapshot.now());
    // A wrong time filter must be refused even if there is no archive.
    range(selection, snapshot.configuration().zone(), now);
    return filter.find(
        snapshot, archives, archive -> range(selection, archive.zone(), now), selection, warnings);
  }

  /** Returns the range of the selection's time filter, for an archive in this zone. */
  public static Span range(Selection selection, ZoneId zone, long now) {
    return new TimeFilter(selection, selection.zone(zone), now).range();
  }

  List<Archive> among(PlantSnapshot snapshot, Collection<Archive> otherwise) {
    return archives.isEmpty()
        ? List.copyOf(otherwise)
        : archives.stream().distinct().map(snapshot.configuration()::archive).toList();
  }

  List<FoundLot> find(
      PlantSnapshot snapshot,
      List<Archive> among,
      Function<Archive, Span> rangeOf,
      Selection selection,
      Consumer<Warning> warnings)
      throws IOException {
    String current = currentName(snapshot);
    List<FoundLot> found = new ArrayList<>();
    Map<String, Span> ranges = among.stream().collect(Collectors.toMap(Archive::id, rangeOf));
    for (Archive archive : among) {
      // A merged lot may reach into the range by a part that lies elsewhere.
      Span searched =
          (merge ? Span.ALL : requireNonNull(ranges.get(archive.id())))
              .within(snapshot.kept(archive.id()));
      snapshot.history(archive.id(), selection, warnings).lots(searched).stream()
          // A lot that has begun since the first page would shift the others.
          .filter(lot -> selection.now() == null || lot.span().start() <= selection.now() + 1)
          .filter(lot -> lot.isOfPlant() && takes(lot.name(), current))
          .forEach(lot -> found.add(new FoundLot(List.of(archive.id()), lot, lot.span())));
    }
    return choose(found, ranges, snapshot.now());
  }

  /** Whether a lot of this name is asked for. {@code current} is the value of the name variable. */
  public boolean takes(String name, @Nullable String current) {
    return (names.isEmpty() && current == null)
        || name.equals(current)
        || names.stream().anyMatch(pattern -> Wildcard.matchesStars(pattern, name));
  }

  /**
   * Applies every condition but the names. Each candidate is a whole lot of one archive, and {@code
   * ranges} has the time range for each archive.
   */
  public List<FoundLot> choose(List<FoundLot> candidates, Map<String, Span> ranges, long now) {
    Comparator<FoundLot> byStart =
        Comparator.comparingLong((FoundLot each) -> each.lot().span().start())
            .thenComparing(each -> each.lot().id());
    List<FoundLot> found = candidates.stream().sorted(byStart).toList();
    return (merge ? merged(found) : found)
        .stream()
            .filter(
                each -> state.equals("both") || each.lot().isRunning() == state.equals("running"))
            .filter(
                each ->
                    attributes.entrySet().stream()
                        .allMatch(
                            wanted ->
                                each.lot().attributes().containsKey(wanted.getKey())
                                    && Wildcard.matchesStars(
                                        wanted.getValue(),
                                        each.lot().attributes().getOrDefault(wanted.getKey(), ""))))
            .flatMap(
                each ->
                    related(each, requireNonNull(ranges.get(each.archives().get(0))), now).stream())
            .sorted(
                Comparator.comparing((FoundLot each) -> each.lot().isRunning())
                    .thenComparing(byStart)
                    .reversed())
            .limit(last)
            .sorted(byStart)
            .toList();
  }

  /** Returns the value of the name variable, or null if the filter has none. */
  public @Nullable String currentName(PlantSnapshot snapshot) {
    String name = nameVariable;
    if (name == null) {
      return null;
    }
    Variable variable = snapshot.configuration().variable(name);
    Sample current = snapshot.current(name);
    if (current.value() == null || Status.isBad(current.status())) {
      throw Refusal.conflict("lotFrom: " + Refusal.quote(name) + " has no valid value");
    }
    return ValueText.format(variable.type(), current.value());
  }

  private static Collection<FoundLot> merged(List<FoundLot> byStart) {
    Map<String, FoundLot> byName = new LinkedHashMap<>();
    byStart.forEach(
        each ->
            byName.merge(
                each.lot().name(),
                each,
                (first, later) -> {
                  Map<String, String> attributes = new HashMap<>(first.lot().attributes());
                  attributes.putAll(later.lot().attributes());
                  Span span = first.span().and(later.span());
                  return new FoundLot(
                      Stream.concat(first.archives().stream(), later.archives().stream())
                          .distinct()
                          .toList(),
                      new Lot(first.lot().id(), 0, first.lot().name(), true, span, attributes),
                      span);
                }));
    return byName.values();
  }

  private Optional<FoundLot> related(FoundLot found, Span range, long now) {
    Span lot = found.lot().spanUpTo(now);
    boolean startsInside = lot.start() >= range.start();
    boolean endsInside = lot.end() <= range.end();
    boolean fits =
        lot.overlaps(range)
            && switch (relation) {
              case "inside" -> startsInside && endsInside;
              case "start-before" -> !startsInside && endsInside;
              case "end-after" -> startsInside && !endsInside;
              default -> true;
            };
    Span cut =
        new Span(
            Math.max(lot.start(), range.start()), endsInside ? found.span().end() : range.end());
    return fits
        ? Optional.of(
            relation.equals("clip") ? new FoundLot(found.archives(), found.lot(), cut) : found)
        : Optional.empty();
  }
}
