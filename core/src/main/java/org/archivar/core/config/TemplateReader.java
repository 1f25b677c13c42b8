package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.LONG_DURATION;

import java.util.List;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.time.Step;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Template;

/** Reads a template of a cascade. */
final class TemplateReader {
  private static final Key<Step> INTERVAL =
      Key.of("interval", Types.STEP, "Interval", "Intervall", "The span of a figure.").required();
  private static final Key<Step> CYCLE =
      Key.of("cycle", Types.STEP, "Cycle", "Zyklus", "The time that one file covers.")
          .required()
          .with(LONG_DURATION);
  private static final Key<Step> RETENTION =
      Key.of(
              "retention",
              Types.STEP,
              "Keep for",
              "Aufbewahren",
              "How long it is kept. Default: for good.")
          .with(LONG_DURATION);

  private static final Key<String> NAME =
      Key.of(
              "name",
              PlantTypes.NAME,
              "Name",
              "Name",
              "Any but those of the built-in "
                  + Sentences.list(Template.BUILT_IN.stream().map(Template::name).toList(), " and ")
                  + ".")
          .required();
  private static final Key<List<Aggregate>> FUNCTIONS =
      Key.of(
          "functions",
          PlantTypes.FUNCTIONS,
          "Functions",
          "Funktionen",
          "Default: avg, min and max.");
  private static final Key<List<Fields>> LEVELS =
      Key.of(
              "levels",
              new KeyType.GroupList(
                  "level",
                  KeyGroup.of("level", "One archive of a cascade.", INTERVAL, CYCLE, RETENTION)),
              "Levels",
              "Stufen",
              "From the shortest interval to the longest.")
          .required();

  static final KeyGroup KEYS =
      KeyGroup.of(
          "template",
          "A cascade of aggregation archives that can be put on any archive.",
          NAME,
          FUNCTIONS,
          LEVELS);

  private TemplateReader() {}

  static Template read(Fields fields) {
    fields.checkRequired();
    String name = fields.get(NAME);
    if (Template.BUILT_IN.stream().anyMatch(template -> template.name().equals(name))) {
      fields.fault(NAME, "is that of a built-in template");
    }
    List<Aggregate> functions = fields.get(FUNCTIONS).stream().distinct().toList();
    List<Template.Level> levels = fields.get(LEVELS).stream().map(TemplateReader::level).toList();
    if (levels.isEmpty()) {
      fields.fault(LEVELS, "needs at least one level");
    }
    fields.refuseRest();
    return new Template(name, functions.isEmpty() ? Template.USUAL_FUNCTIONS : functions, levels);
  }

  private static Template.Level level(Fields fields) {
    fields.checkRequired();
    boolean tooShort =
        fields
            .find(INTERVAL)
            .flatMap(interval -> fields.find(CYCLE, cycle -> cycle.canBeShorterThan(interval)))
            .orElse(false);
    if (tooShort) {
      fields.fault(CYCLE, "is shorter than the interval");
    }
    Template.Level level =
        new Template.Level(
            fields.text(INTERVAL).orElse(""),
            fields.text(CYCLE).orElse(""),
            fields.find(RETENTION).map(Step::toString).orElse(null));
    fields.refuseRest();
    return level;
  }
}
