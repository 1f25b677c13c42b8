package org.archivar.core.aggregate;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Series;

/**
 * One aggregate function, such as {@code avg}. An {@link AggregateProvider} declares it, and there
 * is only one instance of each.
 */
public final class Aggregate {
  /** In a {@link #unit}, this stands for the unit of the variable. */
  public static final String VARIABLE_UNIT = "{unit}";

  private static final AggregateRegistry REGISTRY = AggregateRegistry.load();

  /** Which time a figure has. */
  enum Stamp {
    /** The start of its interval. */
    INTERVAL_START,
    /** The start of its interval, unless an archive stamps extremes with the time of the sample. */
    EXTREME,
    /** The time of the sample that it was taken from. */
    SAMPLE
  }

  private final String label;
  private final int code;
  private final Set<DigestPart> parts;
  private final Predicate<DataType> takes;
  private final ResultType result;
  private final String unit;
  private final boolean inRange;
  private final Stamp stamp;
  private final boolean trend;
  private final Function<DigestView, List<TypedSample>> formula;

  private Aggregate(
      Declaration declared, boolean trend, Function<DigestView, List<TypedSample>> formula) {
    label = declared.label;
    code = declared.code;
    parts = declared.parts;
    takes = declared.takes;
    result = declared.result;
    unit = declared.unit;
    inRange = declared.inRange;
    stamp = declared.stamp;
    this.trend = trend;
    this.formula = formula;
  }

  /** Returns every function, in the order of their codes. */
  public static List<Aggregate> all() {
    return REGISTRY.all();
  }

  /** Returns the functions whose figures an aggregation archive can hold. */
  public static List<Aggregate> storable() {
    return all().stream().filter(function -> !function.isTrend()).toList();
  }

  /** Returns the function of this name. The refusal of an unknown name lists the known ones. */
  public static Aggregate named(String label) {
    return REGISTRY.named(label);
  }

  /** Returns the parts that a digest must have for all these functions. */
  public static Set<DigestPart> partsOf(Collection<Aggregate> functions) {
    return functions.stream()
        .flatMap(function -> function.parts.stream())
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(DigestPart.class)));
  }

  /** The name that clients use, and under which figures are stored. Its case counts. */
  public String label() {
    return label;
  }

  /** The number in the column {@code CALCULATION} of SQL tables. It never changes. */
  public int code() {
    return code;
  }

  public Set<DigestPart> parts() {
    return parts;
  }

  /** Whether the function can be computed of a variable of this type. No function takes a text. */
  public boolean takes(DataType type) {
    return !type.isText() && takes.test(type);
  }

  /** The unit of the figures. It may contain {@link #VARIABLE_UNIT}. */
  public String unit() {
    return unit;
  }

  /** Whether the figures lie in the range of the variable, so that a chart can share its axis. */
  public boolean isInRange() {
    return inRange;
  }

  /** Whether an interval gives several points for a chart. Such a function cannot be stored. */
  public boolean isTrend() {
    return trend;
  }

  /** Returns the figure of the digest's interval, or the points of a trend. */
  public List<TypedSample> figures(Digest digest, AggregateOptions options, long now) {
    return trend
        ? formula.apply(new DigestView(digest, options, now)).stream().map(result::convert).toList()
        : List.of(figure(digest, options, now, false));
  }

  /**
   * Returns the one figure of a function that is no trend. It has no value if the digest lacks a
   * part that the function needs.
   *
   * @param extremeAtItsTime whether a minimum or maximum has the time of its sample
   */
  public TypedSample figure(
      Digest digest, AggregateOptions options, long now, boolean extremeAtItsTime) {
    if (trend) {
      throw new IllegalArgumentException("a trend is several points");
    }
    DigestView view = new DigestView(digest, options, now);
    TypedSample figure =
        digest.has(parts) ? result.convert(formula.apply(view).get(0)) : view.none();
    TypedSample marked = figure.withStatus(figure.status() | digest.marks());
    return stamp == Stamp.SAMPLE || (stamp == Stamp.EXTREME && extremeAtItsTime)
        ? marked
        : marked.at(digest.span().start());
  }

  /** Returns the series of the variable's figures, in the unit of the figures. */
  public Series seriesOf(Series variable, String aspect, DataType type) {
    String own =
        unit.equals(VARIABLE_UNIT)
            ? variable.unit()
            : (variable.unit().isEmpty() ? unit.replace(VARIABLE_UNIT + "·", "") : unit)
                .replace(VARIABLE_UNIT, variable.unit());
    return new Series(variable.name(), type, own).about(aspect, type);
  }

  @Override
  public String toString() {
    return label;
  }

  /**
   * Begins the declaration of a function. By default it takes every type but text, and gives an
   * LREAL in the unit of the variable, at the start of the interval.
   *
   * @param code 49 to 52 are zenon's. A new function takes the next free number above 100.
   * @param parts what the function reads from a digest. Other parts may not have been computed.
   */
  static Declaration declare(String label, int code, DigestPart... parts) {
    return new Declaration(label, code, Set.of(parts));
  }

  /** A function that is being declared. */
  static final class Declaration {
    private final String label;
    private final int code;
    private final Set<DigestPart> parts;
    private Predicate<DataType> takes = type -> true;
    private ResultType result = ResultType.LREAL;
    private String unit = VARIABLE_UNIT;
    private boolean inRange;
    private Stamp stamp = Stamp.INTERVAL_START;

    private Declaration(String label, int code, Set<DigestPart> parts) {
      this.label = label;
      this.code = code;
      this.parts = parts;
    }

    Declaration takes(Predicate<DataType> types) {
      takes = types;
      return this;
    }

    Declaration gives(ResultType type) {
      result = type;
      return this;
    }

    Declaration unit(String pattern) {
      unit = pattern;
      return this;
    }

    Declaration inRange() {
      inRange = true;
      return this;
    }

    Declaration stamp(Stamp time) {
      stamp = time;
      return this;
    }

    /** Ends the declaration with the formula that reads the figure from a digest. */
    Aggregate reads(Function<DigestView, TypedSample> figure) {
      return new Aggregate(this, false, figure.andThen(List::of));
    }

    /** Ends the declaration of a trend. Its points keep their own times and statuses. */
    Aggregate readsPoints(Function<DigestView, List<TypedSample>> points) {
      return new Aggregate(this, true, points);
    }
  }
}
