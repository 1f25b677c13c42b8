package org.archivar.core.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/** A cascade of aggregation archives that can be put on any archive. */
public record Template(String name, List<Aggregate> functions, List<Level> levels) {
  /**
   * One archive of the cascade, with ISO 8601 durations. Without a retention it is kept for good.
   */
  public record Level(String interval, String cycle, @Nullable String retention) {}

  /** The functions of a template that names none. */
  public static final List<Aggregate> USUAL_FUNCTIONS =
      List.of(Aggregate.named("avg"), Aggregate.named("min"), Aggregate.named("max"));

  private static final String ID_CHARACTERS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  public static final List<Template> BUILT_IN =
      List.of(
          of(
              "Counter",
              List.of(Aggregate.named("consumption")),
              "PT30M PT1H P14D",
              "PT1H P1D P6M",
              "P1D P1M P3Y",
              "P1M P1Y P10Y"),
          of(
              "Default",
              USUAL_FUNCTIONS,
              "P1D P7D P1Y",
              "P1W P1M P3Y",
              "P1M P1Y P10Y",
              "P1Y P2Y P16Y"),
          of(
              "Energy",
              List.of(
                  Aggregate.named("consumption"),
                  Aggregate.named("sum"),
                  Aggregate.named("avg"),
                  Aggregate.named("min"),
                  Aggregate.named("max")),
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
