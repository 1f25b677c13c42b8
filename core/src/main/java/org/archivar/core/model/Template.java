package org.archivar.core.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Step;
import org.archivar.core.config.AggregationReader;
import org.archivar.core.config.ConfigReader;
import org.archivar.core.config.Fields;
import org.jspecify.annotations.Nullable;

/** A cascade of aggregation archives that can be put on any archive. */
public record Template(String name, List<Aggregate> functions, List<Level> levels) {
  /**
   * One archive of the cascade, with ISO 8601 durations. Without a retention it is kept for good.
   */
  public record Level(String interval, String cycle, @Nullable String retention) {}

  private static final List<Aggregate> USUAL = List.of(Aggregate.AVG, Aggregate.MIN, Aggregate.MAX);
  private static final String ID_CHARACTERS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  public static final List<Template> BUILT_IN =
      List.of(
          of(
              "Counter",
              List.of(Aggregate.CONSUMPTION),
              "PT30M PT1H P14D",
              "PT1H P1D P6M",
              "P1D P1M P3Y",
              "P1M P1Y P10Y"),
          of("Default", USUAL, "P1D P7D P1Y", "P1W P1M P3Y", "P1M P1Y P10Y", "P1Y P2Y P16Y"),
          of(
              "Energy",
              List.of(
                  Aggregate.CONSUMPTION,
                  Aggregate.SUM,
                  Aggregate.AVG,
                  Aggregate.MIN,
                  Aggregate.MAX),
              "PT15M PT1H P14D",
              "PT1H P1D P6M",
              "P1D P30D P1Y"));

  private static Template of(String name, List<Aggregate> functions, String... levels) {
    return new Template(
        name,
        functions,
        Stream.of(levels)
            .map(level -> level.split(" ", -1))
            .map(level -> new Level(level[0], level[1], level[2]))
            .toList());
  }

  public static Template read(Fields fields) {
    fields.require("name", "levels");
    String name = fields.parsed("name", ConfigReader::name).orElse("");
    if (BUILT_IN.stream().anyMatch(template -> template.name.equals(name))) {
      fields.fault("name", "is that of a built-in template");
    }
    List<Aggregate> functions = AggregationReader.functions(fields);
    List<Level> levels =
        fields.list("levels").entrySet().stream()
            .map(item -> level(fields.child(item.getKey(), item.getValue())))
            .toList();
    if (levels.isEmpty()) {
      fields.fault("levels", "needs at least one level");
    }
    fields.refuseRest();
    return new Template(name, functions.isEmpty() ? USUAL : functions, levels);
  }

  private static Level level(Fields fields) {
    fields.require("interval", "cycle");
    Optional<Step> interval = fields.parsed("interval", Step::parse);
    if (interval.isPresent()
        && fields
            .parsed("cycle", Step::parse)
            .filter(cycle -> cycle.canBeShorterThan(interval.get()))
            .isPresent()) {
      fields.fault("cycle", "is shorter than the interval");
    }
    Level level =
        new Level(
            fields.text("interval", ""),
            fields.text("cycle", ""),
            fields.parsed("retention", Step::parse).map(Step::toString).orElse(null));
    fields.refuseRest();
    return level;
  }

  /** The template as the configuration document writes it. */
  public ObjectNode described() {
    ObjectNode template = JsonNodeFactory.instance.objectNode().put("name", name);
    functions.stream().map(Aggregate::label).forEach(template.putArray("functions")::add);
    ArrayNode list = template.putArray("levels");
    levels.forEach(level -> describe(level, list.addObject().put("interval", level.interval)));
    return template;
  }

  private static void describe(Level level, ObjectNode into) {
    into.put("cycle", level.cycle);
    if (level.retention != null) {
      into.put("retention", level.retention);
    }
  }

  /**
   * The document that adds the cascade.
   *
   * @param ids the ids of the new archives; empty to have free ones picked
   * @param otherFunctions the functions to use; empty for the template's own
   * @param used the ids that have history on the disk, and so are not free
   */
  public ObjectNode on(
      Archive base,
      Configuration configuration,
      List<String> ids,
      List<String> otherFunctions,
      Set<String> used) {
    List<String> chosen =
        ids.isEmpty()
            ? freeIds(base, id -> configuration.archives().containsKey(id) || used.contains(id))
            : ids;
    if (chosen.size() != levels.size()) {
      throw Refusal.invalid(
          "the template " + Refusal.quote(name) + " needs " + levels.size() + " ids");
    }
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    ArrayNode archives = document.putArray("archives");
    for (int i = 0; i < levels.size(); i++) {
      if (configuration.archives().containsKey(chosen.get(i))) {
        throw Refusal.conflict("there is already an archive " + chosen.get(i));
      }
      Level level = levels.get(i);
      ObjectNode archive =
          archives
              .addObject()
              .put("id", chosen.get(i))
              .put(
                  "name",
                  (base.name().length() > 100 ? base.id() : base.name()) + " " + level.interval)
              .put("zone", base.zone().getId());
      base.groups().forEach(archive.putArray("groups")::add);
      ArrayNode named =
          archive
              .putObject("recording")
              .put("mode", "aggregate")
              .put("source", i == 0 ? base.id() : chosen.get(i - 1))
              .put("interval", level.interval)
              .putArray("functions");
      (otherFunctions.isEmpty()
              ? functions.stream().map(Aggregate::label).toList()
              : otherFunctions)
          .forEach(named::add);
      describe(level, archive);
    }
    return document;
  }

  /** The first free ids after the id of the base. */
  private List<String> freeIds(Archive base, Predicate<String> taken) {
    int radix = ID_CHARACTERS.length();
    int own = Integer.parseInt(base.id(), radix);
    return IntStream.range(own, own + radix * radix)
        .mapToObj(
            number ->
                ""
                    + ID_CHARACTERS.charAt(number / radix % radix)
                    + ID_CHARACTERS.charAt(number % radix))
        .filter(taken.negate())
        .limit(levels.size())
        .toList();
  }
}
