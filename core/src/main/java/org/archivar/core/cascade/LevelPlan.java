package org.archivar.core.cascade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.aggregate.DigestPart;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Trace;
import org.jspecify.annotations.Nullable;

/**
 * What one aggregation archive computes, and from what.
 *
 * @param root the raw archive
 * @param bases the aggregation archives that it can be built from, nearest first
 */
record LevelPlan(
    Archive archive,
    Recording.Aggregation settings,
    Archive root,
    Set<DigestPart> parts,
    List<String> bases,
    Map<String, Variable> variables) {
  /** This many intervals reach across a change of the clocks, even if each is only an hour. */
  private static final int COMPARED = 2_400;

  private static final long COMPARED_FROM = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();

  static LevelPlan of(Configuration configuration, Archive archive) {
    Recording.Aggregation settings = archive.recording().aggregation().orElseThrow();
    List<String> bases = new ArrayList<>();
    Archive below = configuration.archive(settings.source());
    while (below.recording().isComputed()) {
      Recording.Aggregation level = below.recording().aggregation().orElseThrow();
      if (level.rules().equals(settings.rules())
          && level.filter().equals(settings.filter())
          && tiles(level.intervals(), settings.intervals())) {
        bases.add(below.id());
      }
      below = configuration.archive(level.source());
    }
    return new LevelPlan(
        archive,
        settings,
        configuration.archive(settings.root()),
        configuration.partsKeptBy(archive),
        bases,
        archive.variables().stream()
            .collect(Collectors.toMap(Variable::name, variable -> variable)));
  }

  /**
   * Whether every edge of the coarse intervals is an edge of the fine ones. That is never so for
   * runs.
   */
  private static boolean tiles(@Nullable CycleCalendar fine, @Nullable CycleCalendar coarse) {
    if (fine == null || coarse == null) {
      return false;
    }
    long edge = coarse.spanAt(COMPARED_FROM).start();
    for (int count = 0; count < COMPARED && edge < COMPARED_FROM + 40 * 366 * Times.DAY; count++) {
      if (fine.spanAt(edge).start() != edge) {
        return false;
      }
      edge = coarse.spanAt(edge).end();
    }
    return true;
  }

  /**
   * Returns the archive that this one is built from, as long as that still holds the time in
   * question.
   */
  String basis() {
    return sources().get(0);
  }

  /** Returns the bases, and then the raw archive. */
  List<String> sources() {
    return Stream.concat(bases.stream(), Stream.of(root.id())).toList();
  }

  CycleCalendar intervals(PlantSnapshot snapshot) {
    return settings.intervals() != null
        ? settings.intervals()
        : new RunCalendar(snapshot.history(root.id()), snapshot.runningSince(root.id()));
  }

  /** Returns a text that changes whenever the figures of the variable must be computed again. */
  String recipe(String variable) {
    return Recipe.of(settings, parts, requireNonNull(variables.get(variable)));
  }

  /** A hash of all recipes. The archive stores it; 0 stands for none. */
  long signature() {
    return UUID.nameUUIDFromBytes(
                variables.keySet().stream()
                    .sorted()
                    .map(variable -> variable + recipe(variable))
                    .collect(Collectors.joining())
                    .getBytes(UTF_8))
            .getLeastSignificantBits()
        | 1;
  }

  Trace raw(PlantSnapshot snapshot, Variable variable) {
    return new Trace(
        snapshot.history(root.id()),
        variable.allNames(),
        null,
        settings.filter().withoutRepeatedTicks(),
        false);
  }

  /** Returns the time before which all intervals have ended, and their last ticks are taken. */
  long due(PlantSnapshot snapshot) {
    long offset = root.recording().ticks().map(Recording.Ticks::offset).orElse(0L);
    return intervals(snapshot).spanAt(snapshot.now() - offset).start();
  }
}
