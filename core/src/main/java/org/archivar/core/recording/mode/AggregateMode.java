package org.archivar.core.recording.mode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.aggregate.AggregateOptions;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Step;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/**
 * Holds figures that are computed from another archive. If the source is an aggregation archive
 * too, a setting that is left out is inherited from it.
 */
record AggregateMode(Aggregation settings) implements Recording {
  private static final KeyType<List<Long>> STATUS_BITS =
      Types.STRING.map(Status::bit).list("bit", "A status bit such as INVALID or BIT28.");

  private static final Key<String> SOURCE =
      Key.of(
          "source",
          PlantTypes.ARCHIVE_ID.unparsed(),
          "Source archive",
          "Quellarchiv",
          "The archive that the figures are made of.");
  private static final Key<List<Aggregate>> FUNCTIONS =
      Key.of(
          "functions",
          PlantTypes.FUNCTIONS,
          "Functions",
          "Funktionen",
          "The figures to keep. Default: the source's.");
  private static final Key<Step> INTERVAL =
      Key.of(
          "interval",
          Types.STEP,
          "Interval",
          "Intervall",
          "The span of a figure; by default the source's cycle.");
  private static final Key<Aggregation.Stamp> STAMP =
      Key.of(
              "stamp",
              Types.oneOf(Aggregation.Stamp.class),
              "Time stamp",
              "Zeitstempel",
              "The time that figures get: start, end or extreme.")
          .orElse("start");
  private static final Key<List<Long>> BITS_SET =
      Key.of("set", STATUS_BITS, "Bits set", "Bits gesetzt", "Bits that must be set.");
  private static final Key<List<Long>> BITS_CLEAR =
      Key.of("clear", STATUS_BITS, "Bits clear", "Bits nicht gesetzt", "Bits that must be clear.");
  private static final Key<Fields> STATUS_FILTER =
      Key.group(
          "statusFilter",
          KeyGroup.of("statusFilter", "Which samples count.", BITS_SET, BITS_CLEAR),
          "Status filter",
          "Statusfilter");
  private static final Key<Boolean> STEPPED =
      Key.of(
              "stepped",
              Types.FLAG,
              "Values hold",
              "Werte halten",
              "A value holds until the next, instead of sloping towards it.")
          .with(Key.Trait.INHERITED);
  private static final Key<Boolean> UNCERTAIN_AS_BAD =
      Key.of(
              "treatUncertainAsBad",
              Types.FLAG,
              "Uncertain counts as bad",
              "Unsicher zählt als schlecht",
              "Uncertain samples count as bad. Default: as in the source.")
          .with(Key.Trait.INHERITED);
  private static final Key<Integer> PERCENT_GOOD =
      Key.of(
          "percentGood",
          Types.integer(0, 100),
          "Percent good",
          "Prozent gut",
          "From which share of good data a figure is good. Default: as in the source.");
  private static final Key<Integer> PERCENT_BAD =
      Key.of(
          "percentBad",
          Types.integer(0, 100),
          "Percent bad",
          "Prozent schlecht",
          "From which share of bad data a figure is bad. Default: as in the source.");
  private static final Key<Boolean> SLOPED_EXTRAPOLATION =
      Key.of(
              "slopedExtrapolation",
              Types.FLAG,
              "Extrapolate the slope",
              "Steigung fortsetzen",
              "After the last sample, go on with the last slope.")
          .with(Key.Trait.INHERITED);

  static final ModeDeclaration DECLARATION =
      new ModeDeclaration(
          Choice.of("aggregate", "condensed", "verdichtet")
              .withKeys(
                  SOURCE,
                  FUNCTIONS,
                  INTERVAL,
                  STAMP,
                  STATUS_FILTER,
                  STEPPED,
                  UNCERTAIN_AS_BAD,
                  PERCENT_GOOD,
                  PERCENT_BAD,
                  SLOPED_EXTRAPOLATION),
          AggregateMode::read,
          List.of(SOURCE));

  private static Recording read(Fields fields, ArchiveDraft archive) {
    String follows = "an aggregation archive only follows its source";
    archive.refuseOwnRecording(follows);
    Snapshots.refuseKeys(fields, follows);
    archive.refuseManualStart(follows);
    boolean listsVariables = archive.listsVariables();
    fields.require(SOURCE);
    Archive source = fields.find(SOURCE, id -> checkSource(archive.source(id))).orElse(null);
    if (source == null) {
      return new ManualMode();
    }
    if (!listsVariables) {
      source.variables().stream()
          .filter(variable -> !variable.type().isText())
          .forEach(archive::add);
    }
    Optional<Aggregation> below = source.recording().aggregation();
    Map<String, List<Aggregate>> functions = readFunctions(fields, archive, source);
    return new AggregateMode(
        new Aggregation(
            source.id(),
            below.map(Aggregation::root).orElse(source.id()),
            readIntervals(fields, archive, source),
            functions,
            readOptions(fields, below.map(Aggregation::rules).orElse(AggregateOptions.DEFAULT)),
            fields
                .find(STATUS_FILTER)
                .map(AggregateMode::readFilter)
                .or(() -> below.map(Aggregation::filter))
                .orElse(SampleFilter.NONE),
            fields.get(STAMP)));
  }

  private static Archive checkSource(Archive source) {
    if (source.ring() != null) {
      throw Refusal.invalid(
          "archive "
              + source.id()
              + " is a ring, which forgets samples before their figures are final");
    }
    return source;
  }

  /**
   * A variable has its own functions, or else the archive's, or else those it has in the source.
   */
  private static Map<String, List<Aggregate>> readFunctions(
      Fields fields, ArchiveDraft archive, Archive source) {
    List<Aggregate> common = fields.get(FUNCTIONS);
    Map<String, List<Aggregate>> own =
        archive.readFigureVariables(name -> checkMember(archive.references().named(name), source));
    Map<String, List<Aggregate>> functions = new HashMap<>();
    for (Variable variable : archive.variables()) {
      String name = variable.name();
      List<Aggregate> inherited =
          source.recording().aggregation().map(below -> below.functionsOf(name)).orElse(List.of());
      List<Aggregate> chosen =
          Stream.of(own.getOrDefault(name, List.of()), common, inherited)
              .filter(list -> !list.isEmpty())
              .findFirst()
              .orElse(List.of());
      if (chosen.isEmpty()) {
        fields.fault(FUNCTIONS, "is missing; name some, such as [avg, min, max]");
      }
      chosen.stream()
          .filter(function -> !function.takes(variable.type()))
          .forEach(
              function ->
                  fields.fault(
                      FUNCTIONS,
                      Refusal.quote(name)
                          + " is a "
                          + variable.type()
                          + ", which "
                          + function.label()
                          + " does not take"));
      functions.put(name, chosen.stream().distinct().toList());
    }
    return Map.copyOf(functions);
  }

  private static Variable checkMember(Variable variable, Archive source) {
    if (variable.type().isText()) {
      throw Refusal.invalid(
          Refusal.quote(variable.name()) + " is a string, of which no figure can be made");
    }
    if (!source.hasVariable(variable.name())) {
      throw Refusal.invalid(
          Refusal.quote(variable.name()) + " is not in the source " + source.id());
    }
    return variable;
  }

  /** Null if each run of the source is one interval. */
  private static @Nullable CycleCalendar readIntervals(
      Fields fields, ArchiveDraft archive, Archive source) {
    Step interval = fields.find(INTERVAL).orElse(null);
    if (interval == null) {
      if (!fields.has(INTERVAL) && source.cycles().calendar() instanceof CycleCalendar.Never) {
        fields.fault(INTERVAL, "is missing, and the cycle of " + source.id() + " never ends");
      }
      return source.cycles().calendar();
    }
    if (interval.nominal() < 1_000) {
      fields.fault(INTERVAL, "an interval of figures is at least a second long");
    }
    return new CycleCalendar.Regular(
        interval, archive.origin().orElse(CycleCalendar.DEFAULT_ORIGIN), archive.zone());
  }

  private static AggregateOptions readOptions(Fields fields, AggregateOptions inherited) {
    AggregateOptions options =
        new AggregateOptions(
            fields.find(STEPPED).orElse(inherited.stepped()),
            fields.find(UNCERTAIN_AS_BAD).orElse(inherited.uncertainAsBad()),
            fields.find(PERCENT_GOOD).orElse(inherited.percentGood()),
            fields.find(PERCENT_BAD).orElse(inherited.percentBad()),
            fields.find(SLOPED_EXTRAPOLATION).orElse(inherited.slopedExtrapolation()));
    fields.given(PERCENT_GOOD, PERCENT_BAD).stream()
        .findFirst()
        .ifPresent(key -> fields.check(key, options::checked));
    return options;
  }

  private static SampleFilter readFilter(Fields fields) {
    long set = fields.get(BITS_SET).stream().reduce(0L, (a, b) -> a | b);
    long clear = fields.get(BITS_CLEAR).stream().reduce(0L, (a, b) -> a | b);
    fields.refuseRest();
    if ((set & clear) != 0) {
      fields.fault(BITS_CLEAR, "has a bit that must also be set");
    }
    return new SampleFilter(set, clear, null, null, null);
  }

  @Override
  public String mode() {
    return DECLARATION.choice().value();
  }

  @Override
  public Optional<Aggregation> aggregation() {
    return Optional.of(settings);
  }

  @Override
  public Optional<Step> spacing() {
    return settings.intervals() instanceof CycleCalendar.Regular regular
        ? Optional.of(regular.step())
        : Optional.empty();
  }
}
