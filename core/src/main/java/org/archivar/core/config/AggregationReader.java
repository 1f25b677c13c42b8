package org.archivar.core.config;

import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.aggregate.AggregateOptions;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Step;
import org.archivar.core.config.common.References;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code recording} of an aggregation archive. What it does not set, it has from its
 * source.
 */
public record AggregationReader(Fields archive, Fields fields, References references) {
  /** Null if the source is not one that figures can be made of. */
  @Nullable Archive source(Function<String, Archive> archives) {
    fields.require("source");
    return fields
        .parsed(
            "source",
            id -> {
              Archive source = archives.apply(id);
              if (source.ring() != null) {
                throw Refusal.invalid(
                    "archive "
                        + id
                        + " is a ring, which forgets samples before their figures are final");
              }
              return source;
            })
        .orElse(null);
  }

  /** Fills the members: those listed, or else all of the source but its strings. */
  Recording read(Archive source, ZoneId zone, Map<String, Variable> members) {
    Recording.Aggregation below =
        source.recording() instanceof Recording.Aggregation level ? level : null;
    List<Aggregate> common = functions(fields);
    Map<String, List<Aggregate>> functions = new HashMap<>();
    archive
        .list("variables")
        .forEach(
            (key, item) -> {
              Fields member =
                  archive.child(key, item.isObject() ? item : MissingNode.getInstance());
              archive
                  .parsed(
                      key, item.isObject() ? item.path("name") : item, name -> member(source, name))
                  .ifPresent(
                      variable -> {
                        if (members.put(variable.name(), variable) != null) {
                          archive.fault(
                              key, Refusal.quote(variable.name()) + " is in this archive twice");
                        }
                        member.has("name");
                        functions.put(variable.name(), functions(member));
                        member.refuseRest();
                      });
            });
    if (!archive.has("variables")) {
      source.variables().stream()
          .filter(variable -> !variable.type().isText())
          .forEach(variable -> members.put(variable.name(), variable));
    }
    members
        .keySet()
        .forEach(
            name ->
                functions.compute(
                    name,
                    (same, own) ->
                        own != null && !own.isEmpty()
                            ? own
                            : !common.isEmpty() || below == null
                                ? common
                                : below.functionsOf(name)));
    if (functions.containsValue(List.of())) {
      fields.fault("functions", "is missing; name some, such as [avg, min, max]");
    }
    return new Recording.Aggregation(
        source.id(),
        below == null ? source.id() : below.root(),
        intervals(source, zone),
        Map.copyOf(functions),
        rules(below == null ? AggregateOptions.DEFAULT : below.rules()),
        filter(below == null ? SampleFilter.NONE : below.filter()),
        fields.choice("stamp", Recording.Aggregation.Stamp.class));
  }

  private Variable member(Archive source, String name) {
    Variable variable = references.named(name);
    if (variable.type().isText() || !source.hasVariable(name)) {
      throw Refusal.invalid(
          Refusal.quote(name)
              + (variable.type().isText()
                  ? " is a string, of which no figure can be made"
                  : " is not in the source " + source.id()));
    }
    return variable;
  }

  public static List<Aggregate> functions(Fields of) {
    return of
        .each(
            "functions",
            name -> {
              if (Aggregate.named(name) == Aggregate.TREND) {
                throw Refusal.invalid("trend is several points, and can only be asked for");
              }
              return Aggregate.named(name);
            })
        .stream()
        .distinct()
        .toList();
  }

  private @Nullable CycleCalendar intervals(Archive source, ZoneId zone) {
    Optional<Step> interval = fields.parsed("interval", Step::parse);
    if (interval.isPresent() && interval.get().nominal() < 1_000) {
      fields.fault("interval", "an interval of figures is at least a second long");
    } else if (!fields.has("interval")
        && source.cycles().calendar() instanceof CycleCalendar.Never) {
      fields.fault("interval", "is missing, and the cycle of " + source.id() + " never ends");
    }
    return interval.isEmpty()
        ? source.cycles().calendar()
        : new CycleCalendar.Regular(
            interval.get(),
            archive.parsed("origin", ArchiveReader::origin).orElse(CycleCalendar.DEFAULT_ORIGIN),
            zone);
  }

  private AggregateOptions rules(AggregateOptions inherited) {
    AggregateOptions rules =
        new AggregateOptions(
            flag("stepped", inherited.stepped()),
            flag("treatUncertainAsBad", inherited.uncertainAsBad()),
            fields.number("percentGood", 0, 100, inherited.percentGood()),
            fields.number("percentBad", 0, 100, inherited.percentBad()),
            flag("slopedExtrapolation", inherited.slopedExtrapolation()));
    Stream.of("percentGood", "percentBad")
        .filter(fields::has)
        .findFirst()
        .ifPresent(key -> fields.parsed(key, unused -> rules.checked()));
    return rules;
  }

  private boolean flag(String key, boolean otherwise) {
    return fields.has(key) ? fields.flag(key) : otherwise;
  }

  private SampleFilter filter(SampleFilter inherited) {
    if (!fields.has("statusFilter")) {
      return inherited;
    }
    Fields status = fields.object("statusFilter");
    long[] bits =
        Stream.of("set", "clear")
            .mapToLong(key -> status.each(key, Status::bit).stream().reduce(0L, (a, b) -> a | b))
            .toArray();
    status.refuseRest();
    if ((bits[0] & bits[1]) != 0) {
      status.fault("clear", "has a bit that must also be set");
    }
    return new SampleFilter(bits[0], bits[1], null, null, null);
  }
}
