package org.archivar.core.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyType;
import org.archivar.core.keys.Types;

/**
 * The parameters of a query. Jobs keep the names of these constants, and other nodes receive them,
 * so the constants are never renamed.
 */
public enum Filter {
  FROM(
      Scope.TIME,
      Key.of("from", Types.TEXT, "From", "Von", "The start of the range, in ISO 8601.")),
  TO(
      Scope.TIME,
      Key.of("to", Types.TEXT, "To", "Bis", "The end of the range, which is not part of it.")),
  LAST(
      Scope.TIME,
      Key.of("last", Types.STEP, "The last", "Die letzten", "So long up to now, such as PT10M.")
          .with(Key.Trait.LONG_DURATION)),
  SINCE(
      Scope.TIME,
      Key.of(
          "since",
          Types.TEXT,
          "Since",
          "Seit",
          "From the latest such time up to now: 23:00, 5T06:00 or 10-05T06:00.")),
  PERIOD(
      Scope.TIME,
      Key.of(
              "period",
              Types.STEP,
              "Period",
              "Periode",
              "The current period: PT15M, PT30M, PT1H, P1D, P1W, P2W, P1M or P1Y.")
          .with(Key.Trait.LONG_DURATION)),
  COMPLETED(
      Scope.TIME,
      Key.of(
          "completed",
          Types.FLAG,
          "The period before",
          "Die Periode davor",
          "The period before the current one.")),
  RESIZE(
      Scope.TIME,
      Key.of(
              "resize",
              Types.STRING.withPattern("^([+\\-]?" + Types.DURATION_FORM + ")$"),
              "Move the end by",
              "Ende verschieben um",
              "Moves the period's end, such as PT6H or -P1D.")
          .with(Key.Trait.LONG_DURATION)),
  SHIFT(
      Scope.TIME,
      Key.of(
              "shift",
              Types.STRING.withPattern("^([+\\-]?" + Types.DURATION_FORM + ")$"),
              "Shift by",
              "Verschieben um",
              "Moves both ends of the period.")
          .with(Key.Trait.LONG_DURATION)),
  ZONE(
      Scope.ANY,
      Key.of(
          "zone",
          Types.STRING,
          "Time zone",
          "Zeitzone",
          "The zone of times without an offset. Default: the archive's.")),
  GROUP(
      Scope.ANY,
      Key.of(
          "group",
          Types.TEXT,
          "Equipment group",
          "Anlagengruppe",
          "Only archives in this equipment group.")),
  PROFILE(
      Scope.ANY,
      Key.of(
          "profile",
          Types.TEXT,
          "Profile",
          "Profil",
          "A saved filter; the filters beside it win.")),
  READ_BACK(
      Scope.ANY,
      Key.of(
          "readBack",
          Types.FLAG,
          "With read-back folder",
          "Mit Rückleseordner",
          "Also the files in the read-back folder.")),
  LOT(
      Scope.LOT,
      Key.of(
          "lot", Types.TEXT.oneOrMore(), "Lots", "Chargen", "Lots by name, with * for any text.")),
  LOT_FROM(
      Scope.LOT,
      Key.of(
          "lotFrom",
          Types.TEXT,
          "Lot named by variable",
          "Charge aus Variable",
          "The lot whose name this variable has now.")),
  LOT_ARCHIVE(
      Scope.LOT,
      Key.of(
          "lotArchive",
          Types.TEXT.oneOrMore(),
          "Lots of archives",
          "Chargen der Archive",
          "The archives whose lots count.")),
  ATTRIBUTE(
      Scope.LOT,
      Key.of(
          "attribute",
          Types.TEXT.oneOrMore(),
          "Lot attributes",
          "Chargenattribute",
          "An attribute that lots must have, such as order=47*.")),
  LOT_STATE(
      Scope.LOT,
      Key.of(
          "lotState",
          Types.oneOf("both", "running", "completed"),
          "State of lots",
          "Chargenzustand",
          "Which lots count. Default: both.")),
  LAST_LOTS(
      Scope.LOT,
      Key.of(
          "lastLots",
          Types.integer(1, 999999999),
          "Last so many lots",
          "Letzte n Chargen",
          "The last so many lots.")),
  RELATION(
      Scope.LOT,
      Key.of(
          "relation",
          Types.oneOf("overlap", "inside", "start-before", "end-after", "clip"),
          "Lots and range",
          "Chargen und Zeitraum",
          "How a lot must lie to the time range. Default: overlap.")),
  MERGE(
      Scope.LOT,
      Key.of(
          "merge",
          Types.FLAG,
          "Merge lots of one name",
          "Gleichnamige Chargen vereinen",
          "Lots of one name count as one.")),
  VARIABLE(
      Scope.SAMPLE,
      Key.of(
          "variable",
          Types.TEXT.oneOrMore(),
          "Variables",
          "Variablen",
          "Variables by name, or by a pattern with * and ?.")),
  FUNCTION(
      Scope.SAMPLE,
      Key.of(
          "function",
          Types.TEXT.oneOrMore(),
          "Functions",
          "Funktionen",
          "Aggregate functions, such as avg, max, consumption or TimeAverage.")),
  STATUS_SET(
      Scope.SAMPLE,
      Key.of(
          "statusSet",
          Types.TEXT.oneOrMore(),
          "Status bits set",
          "Statusbits gesetzt",
          "Status bits that must be set, such as SPONT.")),
  STATUS_CLEAR(
      Scope.SAMPLE,
      Key.of(
          "statusClear",
          Types.TEXT.oneOrMore(),
          "Status bits clear",
          "Statusbits nicht gesetzt",
          "Status bits that must be clear, such as INVALID.")),
  MIN_VALUE(
      Scope.SAMPLE,
      Key.of(
          "minValue", Types.NUMBER, "Values from", "Werte ab", "Only numbers from this one on.")),
  MAX_VALUE(
      Scope.SAMPLE,
      Key.of(
          "maxValue", Types.NUMBER, "Values up to", "Werte bis", "Only numbers up to this one.")),
  SORT(
      Scope.SAMPLE,
      Key.of(
          "sort",
          Types.oneOf("time", "variable"),
          "Sort by",
          "Sortieren nach",
          "The order of samples. Default: time.")),
  RELATIVE(
      Scope.SAMPLE,
      Key.of(
          "relative",
          Types.FLAG,
          "Lot by lot",
          "Charge für Charge",
          "Lot by lot, with each sample's offset from its lot's start.")),
  ORIGINAL(
      Scope.SAMPLE,
      Key.of(
          "original",
          Types.FLAG,
          "As first recorded",
          "Wie ursprünglich erfasst",
          "The values as first recorded, before any correction.")),
  MASK(
      Scope.SAMPLE,
      Key.of(
          "mask",
          Types.TEXT,
          "Text pattern",
          "Textmuster",
          "Only values whose text matches this pattern with * and ?.")),
  BOUNDS(
      Scope.SAMPLE,
      Key.of(
          "bounds",
          Types.FLAG,
          "With the value before",
          "Mit dem Wert davor",
          "Also each variable's last sample before the range.")),
  INTERVAL(
      Scope.AGGREGATE,
      Key.of(
          "interval",
          Types.STEP,
          "Interval",
          "Intervall",
          "The span of each figure, such as PT1H. Default: the range, or each lot.")),
  POINTS(
      Scope.AGGREGATE,
      Key.of(
          "points",
          Types.integer(1, 999999999),
          "Points",
          "Punkte",
          "The most samples of the function trend. Default: 2000.")),
  STEPPED(
      Scope.AGGREGATE,
      Key.of(
              "stepped",
              Types.FLAG,
              "Values hold",
              "Werte halten",
              "OPC UA functions: a value holds until the next, instead of sloping towards it.")
          .with(Key.Trait.INHERITED)),
  TREAT_UNCERTAIN_AS_BAD(
      Scope.AGGREGATE,
      Key.of(
              "treatUncertainAsBad",
              Types.FLAG,
              "Uncertain counts as bad",
              "Unsicher zählt als schlecht",
              "OPC UA functions: uncertain samples count as bad. Default: true.")
          .with(Key.Trait.INHERITED)),
  PERCENT_GOOD(
      Scope.AGGREGATE,
      Key.of(
          "percentGood",
          Types.integer(0, 100),
          "Percent good",
          "Prozent gut",
          "OPC UA functions: from which share of good data a figure is good. Default: 100.")),
  PERCENT_BAD(
      Scope.AGGREGATE,
      Key.of(
          "percentBad",
          Types.integer(0, 100),
          "Percent bad",
          "Prozent schlecht",
          "OPC UA functions: from which share of bad data a figure is bad. Default: 100.")),
  SLOPED_EXTRAPOLATION(
      Scope.AGGREGATE,
      Key.of(
              "slopedExtrapolation",
              Types.FLAG,
              "Extrapolate the slope",
              "Steigung fortsetzen",
              "OPC UA functions: after the last sample, go on with the last slope.")
          .with(Key.Trait.INHERITED));

  /** What a parameter is about. This decides which requests take it. */
  public enum Scope {
    ANY,
    TIME,
    LOT,
    SAMPLE,

    AGGREGATE
  }

  private final Scope scope;

  @SuppressWarnings("ImmutableEnumChecker") // A key never changes.
  private final Key<?> key;

  Filter(Scope scope, Key<?> key) {
    this.scope = scope;
    this.key = key;
  }

  /** Returns the filters that a request about these scopes takes, by their labels. */
  public static Map<String, Filter> of(Scope... scopes) {
    Map<String, Filter> taken = new TreeMap<>();
    Stream.of(values())
        .filter(filter -> filter.scope == Scope.ANY || List.of(scopes).contains(filter.scope))
        .forEach(filter -> taken.put(filter.label(), filter));
    return taken;
  }

  public Scope scope() {
    return scope;
  }

  public boolean isRepeatable() {
    return key.type() instanceof KeyType.ValueList;
  }

  public String label() {
    return key.name();
  }

  /** How a profile or a saved export has this filter, and how schemas and forms describe it. */
  public Key<?> key() {
    return key;
  }
}
