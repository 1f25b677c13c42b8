package org.archivar.core.query;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.Wildcard;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.history.Revised;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Filter;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Series;
import org.archivar.core.store.CycleInfo;
import org.archivar.core.store.Tier;
import org.jspecify.annotations.Nullable;

/**
 * All that one archive has recorded. Each method checks its selection, so that a fault is refused
 * before the answer has begun.
 */
public final class History {
  private final PlantSnapshot snapshot;
  private final Archive archive;
  private final MemoryBudget budget;
  private final List<Warning> warnings;
  private @Nullable List<FoundLot> givenLots;

  public History(
      PlantSnapshot snapshot, Archive archive, MemoryBudget budget, List<Warning> warnings) {
    this.snapshot = snapshot;
    this.archive = archive;
    this.budget = budget;
    this.warnings = new ArrayList<>(warnings);
  }

  /**
   * Makes later selections mean these lots. This is for lots that other nodes took part in finding.
   */
  public History within(LotPage found) {
    givenLots = found.lots();
    warnings.addAll(found.warnings());
    return this;
  }

  public SampleQuery select(Selection selection) throws IOException {
    QueryScope scope = scope(selection, false);
    // The functions of a profile are ignored for raw samples, since it may serve for figures too.
    Set<String> functions =
        (archive.recording().isComputed() ? scope.selection() : selection)
            .each(Filter.FUNCTION, Aggregate::named).stream()
                .map(Aggregate::label)
                .collect(Collectors.toSet());
    if (!functions.isEmpty() && !archive.recording().isComputed()) {
      throw Refusal.invalid(
          "archive "
              + archive.id()
              + " holds raw samples, which have no function; ask for its aggregates");
    }
    return new SampleQuery(
        scope,
        budget,
        aspect ->
            functions.isEmpty()
                ? aspect == null || !Series.isHidden(aspect)
                : functions.contains(aspect));
  }

  /** Selects the notes that people have made on samples. Each note is a JSON text. */
  public SampleQuery annotations(Selection selection) throws IOException {
    return new SampleQuery(scope(selection, false), budget, Series.NOTE::equals);
  }

  /** Computes the figures that the selection asks for. */
  public Answer aggregate(Selection selection) throws IOException {
    QueryScope scope = scope(selection, true);
    return new AggregateQuery(scope, AggregateRequest.of(scope));
  }

  private QueryScope scope(Selection asked, boolean lotByLot) throws IOException {
    Selection selection = asked.withProfile(snapshot.configuration().profiles());
    SelectionCheck.check(selection, archive.zone());
    long now = requireNonNullElse(selection.now(), snapshot.now());
    Span range = range(selection);
    String group = selection.text(Filter.GROUP);
    List<QueryScope.Stretch> stretches =
        group != null && !archive.isIn(group) ? List.of() : stretches(selection, range, lotByLot);
    VariableNames names = new VariableNames(snapshot.configuration());
    QueryScope all =
        new QueryScope(
            snapshot,
            archive,
            selection,
            now,
            snapshot.history(archive.id(), selection, warnings::add),
            names,
            stretches,
            null,
            SampleFilter.of(selection),
            warnings);
    return selection.has(Filter.VARIABLE)
        ? new QueryScope(
            snapshot,
            archive,
            selection,
            now,
            all.tier(),
            names,
            stretches,
            variables(all),
            all.filter(),
            warnings)
        : all;
  }

  /** A text that is a variable's name is not taken as a pattern. */
  private List<String> variables(QueryScope all) throws IOException {
    Set<String> chosen = new TreeSet<>();
    List<String> known = null;
    for (String asked : all.selection().patterns(Filter.VARIABLE)) {
      String name = all.names().current(asked);
      if (archive.hasVariable(name) || hasSamples(all, name)) {
        chosen.add(name);
        continue;
      }
      known =
          known != null
              ? known
              : asked.contains("*") || asked.contains("?") ? all.allVariables() : null;
      List<String> matching =
          requireNonNullElse(known, List.<String>of()).stream()
              .filter(each -> Wildcard.matches(asked, each))
              .toList();
      if (matching.isEmpty()) {
        throw Refusal.unknown(
            "archive "
                + archive.id()
                + " has no variable "
                + Refusal.quote(asked)
                + ", and no samples of one in this range");
      }
      chosen.addAll(matching);
    }
    return List.copyOf(chosen);
  }

  private static boolean hasSamples(QueryScope scope, String variable) throws IOException {
    List<String> stored = scope.names().stored(variable);
    for (QueryScope.Stretch stretch : scope.stretches()) {
      if (!scope
          .tier()
          .visit(
              stretch.span(), stored, view -> new Revised(view, false).series(stored).isEmpty())) {
        return true;
      }
    }
    return false;
  }

  public Span range(Selection selection) {
    return new TimeFilter(
            selection,
            selection.zone(archive.zone()),
            requireNonNullElse(selection.now(), snapshot.now()))
        .range();
  }

  private List<QueryScope.Stretch> stretches(Selection selection, Span range, boolean lotByLot)
      throws IOException {
    Span kept = snapshot.kept(archive.id());
    boolean relative = selection.flag(Filter.RELATIVE, false);
    if (!selection.has(Filter.Scope.LOT) && !relative) {
      return List.of(new QueryScope.Stretch(range.within(kept), null));
    }
    LotFilter filter = LotFilter.of(selection);
    // An aggregation archive uses the lots of its raw archive.
    Archive owner =
        archive
            .recording()
            .aggregation()
            .map(level -> snapshot.configuration().archive(level.root()))
            .orElse(archive);
    List<FoundLot> lots =
        givenLots != null
            ? givenLots
            : filter.find(
                snapshot,
                filter.among(snapshot, List.of(owner)),
                any -> range,
                selection,
                warnings::add);
    if (lots.isEmpty()
        && warnings.isEmpty()
        && filter.names().size() == 1
        && !filter.names().get(0).contains("*")
        && selection.parameters().keySet().stream()
            .allMatch(
                each ->
                    each == Filter.LOT
                        || (each.scope() != Filter.Scope.LOT
                            && each.scope() != Filter.Scope.TIME))) {
      throw Refusal.unknown(
          "archive " + archive.id() + " has no lot " + Refusal.quote(filter.names().get(0)));
    }
    List<QueryScope.Stretch> stretches = new ArrayList<>();
    long done = Times.BEGIN;
    for (FoundLot found : lots) {
      Span span = found.span().within(kept);
      // Where lots overlap, a plain listing has each sample once.
      stretches.add(
          lotByLot || relative
              ? new QueryScope.Stretch(span, found.lot())
              : new QueryScope.Stretch(span.within(new Span(done, Times.END)), null));
      done = Math.max(done, span.end());
    }
    return stretches;
  }

  public List<CycleInfo> cycles(Selection selection, Span range, int limit) throws IOException {
    return snapshot
        .history(archive.id(), selection, warnings::add)
        .cycles(range, limit, snapshot.now());
  }

  /** Says what the calls so far have had to leave out. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the share of the range's history that lies before the time, from 0 to 1. */
  public double share(Span range, long time) throws IOException {
    Tier tier = snapshot.history(archive.id(), Selection.ALL, warnings::add);
    Span first = tier.firstCycle(range);
    Span last = tier.lastCycle(range);
    Span whole =
        first == null || last == null
            ? Span.NONE
            : first.and(last).within(range).within(new Span(Times.BEGIN, snapshot.now()));
    return whole.isEmpty()
        ? 1
        : Math.max(
            0,
            Math.min(1, (double) (time - whole.start()) / (double) (whole.end() - whole.start())));
  }

  /**
   * Computes figures if the selection has an interval, or a function of raw samples. Otherwise
   * selects what is stored.
   */
  public Answer answer(Selection selection) throws IOException {
    Selection whole = selection.withProfile(snapshot.configuration().profiles());
    return whole.has(Filter.INTERVAL)
            || (whole.has(Filter.FUNCTION) && !archive.recording().isComputed())
        ? aggregate(selection)
        : select(selection);
  }
}
