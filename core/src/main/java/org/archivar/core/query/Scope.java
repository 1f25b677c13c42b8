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
 * @param stretches in the order in which they are read
 * @param variables their present names, sorted; null for all
 */
record Scope(
    PlantSnapshot present,
    Archive archive,
    Selection selection,
    long now,
    Tier tier,
    Names names,
    List<Stretch> stretches,
    @Nullable List<String> variables,
    SampleFilter filter,
    List<Warning> known) {
  /** A span, and the lot that it stands for if lots are told apart. */
  record Stretch(Span span, @Nullable Lot lot) {}

  boolean byVariable() {
    return selection.choice(Filter.SORT, "time", "variable").equals("variable");
  }

  boolean asFirstRecorded() {
    return selection.flag(Filter.ORIGINAL, false);
  }

  Trace trace(String variable, @Nullable String aspect, SampleFilter through) {
    return new Trace(tier(), names.stored(variable), aspect, through, asFirstRecorded());
  }

  /**
   * The selected variables; else the archive's, and those that it once had and has samples of here.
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
                view.series().forEach(series -> all.add(names.present(series.variable())));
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

  /** Ask after reading, which is when damage is found. */
  List<Warning> warnings() {
    // Figures rest on the archives below them.
    List<Tier> tiers =
        Stream.concat(
                Stream.of(tier),
                present.configuration().below(archive).map(source -> present.store(source.id())))
            .toList();
    return Stream.concat(
            known.stream(),
            stretches.stream()
                .flatMap(
                    stretch -> tiers.stream().flatMap(each -> each.damage(stretch.span()).stream()))
                .map(damage -> new Warning("damaged", damage.detail())))
        .distinct()
        .toList();
  }
}
