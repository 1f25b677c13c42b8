package org.archivar.core.model;

import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * What a client asks for, as it was typed. Jobs keep it as JSON, and other nodes receive it so.
 *
 * @param now the moment from which moving time filters count, so that later pages agree with the
 *     first; null for the current time
 */
public record Selection(Map<Filter, List<String>> parameters, @Nullable Long now) {
  public static final Selection ALL = new Selection(Map.of(), null);

  private static final int MAX_PATTERN = 1_024;

  public static Selection of(
      List<String> variables, @Nullable String from, @Nullable String to, @Nullable String lot) {
    return ALL.with(Filter.VARIABLE, variables)
        .with(Filter.FROM, from)
        .with(Filter.TO, to)
        .with(Filter.LOT, lot);
  }

  public Selection with(Filter filter, @Nullable String text) {
    return with(filter, text == null ? List.of() : List.of(text));
  }

  public Selection with(Filter filter, List<String> texts) {
    Map<Filter, List<String>> next = new EnumMap<>(Filter.class);
    next.putAll(parameters);
    // A form sends its empty fields too.
    boolean none =
        texts.isEmpty()
            || ((filter == Filter.FROM || filter == Filter.TO) && texts.get(0).isEmpty());
    next.compute(filter, (same, old) -> none ? null : List.copyOf(texts));
    return new Selection(next, now);
  }

  /** Adds texts to those that the filter has. */
  public Selection plus(Filter filter, List<String> texts) {
    List<String> both = Stream.concat(all(filter).stream(), texts.stream()).toList();
    if (both.size() > 1 && !filter.isRepeatable()) {
      throw Refusal.invalid(filter.label() + " may be given only once");
    }
    return with(filter, both);
  }

  /** Removes the filters that the test picks. */
  public Selection without(Predicate<Filter> unwanted) {
    Selection rest = this;
    for (Filter filter : parameters.keySet()) {
      rest = unwanted.test(filter) ? rest.with(filter, List.of()) : rest;
    }
    return rest;
  }

  public Selection at(@Nullable Long moment) {
    return moment == null ? this : new Selection(parameters, moment);
  }

  /**
   * Adds the filters of the selection's profile, except those that the selection sets itself. A
   * time filter replaces all time filters of the profile.
   */
  public Selection withProfile(Map<String, Selection> profiles) {
    String name = text(Filter.PROFILE);
    if (name == null) {
      return this;
    }
    Selection profile = profiles.get(name);
    if (profile == null) {
      throw Refusal.unknown("there is no profile " + Refusal.quote(name));
    }
    Selection both = this;
    for (Filter filter : profile.parameters.keySet()) {
      if (!has(filter) && !(filter.scope() == Filter.Scope.TIME && has(Filter.Scope.TIME))) {
        both = both.with(filter, profile.all(filter));
      }
    }
    return both;
  }

  public boolean has(Filter filter) {
    return parameters.containsKey(filter);
  }

  public boolean has(Filter.Scope scope) {
    return parameters.keySet().stream().anyMatch(filter -> filter.scope() == scope);
  }

  public List<String> all(Filter filter) {
    return parameters.getOrDefault(filter, List.of());
  }

  public @Nullable String text(Filter filter) {
    return has(filter) ? all(filter).get(0) : null;
  }

  /** Parses each text of the filter. A refusal names the parameter. */
  public <T> List<T> each(Filter filter, Function<String, T> parser) {
    try {
      return all(filter).stream().map(parser).toList();
    } catch (Refusal refusal) {
      throw refusal.at(filter.label());
    }
  }

  public <T> Optional<T> parsed(Filter filter, Function<String, T> parser) {
    return each(filter, parser).stream().findFirst();
  }

  public List<String> patterns(Filter filter) {
    return each(
        filter,
        pattern -> {
          if (pattern.length() > MAX_PATTERN) {
            throw Refusal.invalid("may have " + MAX_PATTERN + " characters");
          }
          return pattern;
        });
  }

  /** A flag that is given without a value is true. */
  public boolean flag(Filter filter, boolean otherwise) {
    return has(filter) ? !choice(filter, "true", "false", "").equals("false") : otherwise;
  }

  /** Returns the first choice if the filter is not given. */
  public String choice(Filter filter, String... choices) {
    return parsed(
            filter,
            text -> {
              if (!List.of(choices).contains(text)) {
                throw Refusal.invalid(
                    Refusal.quote(text)
                        + " is not one of "
                        + Stream.of(choices)
                            .filter(choice -> !choice.isEmpty())
                            .collect(Collectors.joining(", ")));
              }
              return text;
            })
        .orElse(choices[0]);
  }

  public int number(Filter filter, int min, int max, int otherwise) {
    return parsed(
            filter,
            text -> {
              if (!text.matches("\\d{1,9}")
                  || Integer.parseInt(text) < min
                  || Integer.parseInt(text) > max) {
                throw Refusal.invalid(
                    Refusal.quote(text) + " is not a whole number from " + min + " to " + max);
              }
              return Integer.parseInt(text);
            })
        .orElse(otherwise);
  }

  public ZoneId zone(ZoneId otherwise) {
    return parsed(Filter.ZONE, Times::zone).orElse(otherwise);
  }

  /** Whether times are wanted as offsets from the start of each lot. This refuses no text. */
  public boolean wantsOffsets() {
    return has(Filter.RELATIVE) && !"false".equals(text(Filter.RELATIVE));
  }

  /** Replaces the profile's name by its filters, for a reader that does not know the profile. */
  public Selection spelledOut(Map<String, Selection> profiles) {
    return withProfile(profiles).with(Filter.PROFILE, List.of());
  }
}
