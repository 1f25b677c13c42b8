package org.archivar.core.query;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.Refusal;
import org.archivar.core.config.Archive;
import org.archivar.core.config.Configuration;
import org.archivar.core.config.Variable;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.CycleInfo;
import org.archivar.core.time.Span;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/** All that one archive has recorded. */
public final class History {
  private final Configuration configuration;
  private final Archive archive;
  private final ArchiveStore store;

  /** All time, or what a ring still holds. */
  private final Span kept;

  public History(Configuration configuration, Archive archive, ArchiveStore store, long horizon) {
    this.kept = new Span(horizon, Times.END);
    this.configuration = configuration;
    this.archive = archive;
    this.store = store;
  }

  /** Checks the selection, so that a fault is refused before any answer has begun. */
  public Query select(Selection selection) throws IOException {
    Span range = range(selection.from(), selection.to()).within(kept);
    Set<String> members =
        archive.variables().stream().map(Variable::name).collect(Collectors.toSet());
    Map<String, String> presentNames = new HashMap<>();
    configuration
        .variables()
        .values()
        .forEach(
            variable ->
                variable
                    .formerNames()
                    .forEach(former -> presentNames.put(former, variable.name())));
    Set<String> stored = new LinkedHashSet<>();
    for (String asked : selection.variables()) {
      Variable variable = configuration.variables().get(presentNames.getOrDefault(asked, asked));
      List<String> names =
          variable == null
              ? List.of(asked)
              : Stream.concat(Stream.of(variable.name()), variable.formerNames().stream()).toList();
      if (!members.contains(names.get(0)) && !hasSamples(names, range)) {
        throw Refusal.unknown(
            "archive "
                + archive.id()
                + " has no variable "
                + Refusal.quote(asked)
                + ", and no samples of one in this range");
      }
      stored.addAll(names);
    }
    return new Query(
        store,
        selection.lot() == null ? List.of(range) : spansOfLot(selection.lot(), range),
        stored.isEmpty() ? null : stored,
        presentNames);
  }

  public Span range(@Nullable String from, @Nullable String to) {
    Span range = new Span(time("from", from, Times.BEGIN), time("to", to, Times.END));
    if (range.end() < range.start()) {
      throw Refusal.invalid("'from' is later than 'to'");
    }
    return range;
  }

  private long time(String name, @Nullable String text, long otherwise) {
    try {
      return text == null || text.isEmpty() ? otherwise : Times.parse(text, archive.zone());
    } catch (Refusal refusal) {
      throw refusal.at(name);
    }
  }

  public List<CycleInfo> cycles(Span range, int limit, long now) {
    return store.cycles(range, limit, now);
  }

  /** The lots that touch the range, oldest first. */
  public List<Lot> lots(Span range) {
    return store.lots(range.within(kept));
  }

  private List<Span> spansOfLot(String name, Span range) {
    List<Span> spans =
        lots(range).stream()
            .filter(lot -> lot.name().equals(name))
            .map(lot -> lot.span().within(range))
            .toList();
    if (spans.isEmpty() && range.equals(kept)) {
      throw Refusal.unknown("archive " + archive.id() + " has no lot " + Refusal.quote(name));
    }
    return spans;
  }

  private boolean hasSamples(List<String> names, Span range) throws IOException {
    return !store.visit(
        range,
        names,
        view -> {
          for (String name : names) {
            if (!view.named(name).isEmpty()) {
              return false;
            }
          }
          return true;
        });
  }
}
