package org.archivar.core.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parameters of a query, as every face and every profile names them. */
public enum Filter {
  FROM(Scope.TIME),
  TO(Scope.TIME),
  LAST(Scope.TIME),
  SINCE(Scope.TIME),
  PERIOD(Scope.TIME),
  COMPLETED(Scope.TIME),
  RESIZE(Scope.TIME),
  SHIFT(Scope.TIME),
  ZONE(Scope.ANY),
  GROUP(Scope.ANY),
  PROFILE(Scope.ANY),
  READ_BACK(Scope.ANY),
  LOT(Scope.LOT, true),
  LOT_FROM(Scope.LOT),
  LOT_ARCHIVE(Scope.LOT, true),
  ATTRIBUTE(Scope.LOT, true),
  LOT_STATE(Scope.LOT),
  LAST_LOTS(Scope.LOT),
  RELATION(Scope.LOT),
  MERGE(Scope.LOT),
  VARIABLE(Scope.SAMPLE, true),
  FUNCTION(Scope.SAMPLE, true),
  STATUS_SET(Scope.SAMPLE, true),
  STATUS_CLEAR(Scope.SAMPLE, true),
  MIN_VALUE(Scope.SAMPLE),
  MAX_VALUE(Scope.SAMPLE),
  SORT(Scope.SAMPLE),
  RELATIVE(Scope.SAMPLE),
  ORIGINAL(Scope.SAMPLE),
  MASK(Scope.SAMPLE),
  BOUNDS(Scope.SAMPLE),
  INTERVAL(Scope.AGGREGATE),
  POINTS(Scope.AGGREGATE),
  STEPPED(Scope.AGGREGATE),
  TREAT_UNCERTAIN_AS_BAD(Scope.AGGREGATE),
  PERCENT_GOOD(Scope.AGGREGATE),
  PERCENT_BAD(Scope.AGGREGATE),
  SLOPED_EXTRAPOLATION(Scope.AGGREGATE);

  /** What a parameter is about, and so which requests take it. */
  public enum Scope {
    ANY,
    TIME,
    LOT,
    SAMPLE,

    AGGREGATE
  }

  private final Scope scope;
  private final boolean repeatable;
  private final String label;

  Filter(Scope scope) {
    this(scope, false);
  }

  Filter(Scope scope, boolean repeatable) {
    this.scope = scope;
    this.repeatable = repeatable;
    label =
        Pattern.compile("_(.)")
            .matcher(name().toLowerCase(Locale.ROOT))
            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }

  /** Those that a request about these scopes takes, by their labels. */
  public static Map<String, Filter> of(Scope... scopes) {
    Map<String, Filter> taken = new TreeMap<>();
    Stream.of(values())
        .filter(filter -> filter.scope == Scope.ANY || List.of(scopes).contains(filter.scope))
        .forEach(filter -> taken.put(filter.label, filter));
    return taken;
  }

  public Scope scope() {
    return scope;
  }

  public boolean isRepeatable() {
    return repeatable;
  }

  public String label() {
    return label;
  }
}
