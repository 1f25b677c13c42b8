package org.archivar.core.query;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Filter;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Selection;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.Tier;
import org.jspecify.annotations.Nullable;

/**
 * A selection that has been checked against one archive.
 *
 * @param stretches the spans of time to read, in the order in which they are read
 * @param variables the current names of the selected variables, sorted; null for all
 */
record QueryScope(
    PlantSnapshot snapshot,
    Archive archive,
    Selection selection,
    long now,
    Tier tier,
    VariableNames names,
    List<Stretch> stretches,
    @Nullable List<String> variables,
    SampleFilter filter,
    List<Warning> knownWarnings) {
  /** A span of time, and the lot that it stands for if lots are told apart. */
  record Stretch(Span span, @Nullable Lot lot) {}

  boolean byVariable() {
    return selection.choice(Filter.SORT, "time", "variable").equals("variable");
  }

  boolean asFirstRecorded() {
    return selection.flag(Filter.ORIGINAL, false);
  }

  Trace trace(String variable, @Nullable String aspect, SampleFilter sampleFilter) {
    return new Trace(tier(), names.stored(variable), aspect, sampleFilter, asFirstRecorded());
  }

  /**
   * Returns the selected variables. If none are selected, returns those of the archive, and its
   * former variables that have samples in the stretches.
   */
  List<String> allVariables() throws IOException {
    if (variables != null) {
      return variables;
    }
    Set<String> all = new TreeSet<>(archive.variables().stream().map(Variable::name).toList());
    for (Stretch stretch : stretches) {
      tier()
          .visit(
              stretch.span(),
              null,
              view -> {
                view.series().forEach(series -> all.add(names.current(series.variable())));
                return true;
              });
    }
    return List.copyOf(all);
  }

  void announce(Stretch stretch, SampleSink sink) {
    if (stretch.lot() != null) {
      sink.begin(stretch.lot(), selection.flag(Filter.RELATIVE, false));
    }
  }

  /** Call this after reading, because damage is found only then. */
  List<Warning> warnings() {
    // Figures depend on the archives that they were computed from.
    List<Tier> tiers =
        Stream.<Tier>concat(
                Stream.of(tier),
                snapshot
                    .configuration()
                    .below(archive)
                    .map(source -> snapshot.store(source.id()).reader()))
            .toList();
    return Stream.concat(
            knownWarnings.stream(),
            stretches.stream()
                .flatMap(
                    stretch -> tiers.stream().flatMap(each -> each.damage(stretch.span()).stream()))
                .map(damage -> new Warning("damaged", damage.detail())))
        .distinct()
        .toList();
  }
}
