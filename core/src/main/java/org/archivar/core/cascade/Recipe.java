package org.archivar.core.cascade;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.aggregate.AggregateOptions;
import org.archivar.core.aggregate.DigestPart;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.model.Recording;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Describes, as a text, all that the figures of a variable depend on. An archive stores a hash of
 * these texts, and computes all its figures again when the hash changes. So the text is spelled out
 * here as it was released, and does not follow the names of classes.
 */
final class Recipe {
  /** The functions up to this code were released with their names in capitals. */
  private static final int LAST_IN_CAPITALS = 129;

  private Recipe() {}

  static String of(Recording.Aggregation settings, Set<DigestPart> parts, Variable variable) {
    return List.of(
            settings.root(),
            textOf(settings.intervals()),
            textOf(settings.rules()),
            textOf(settings.filter()),
            settings.stamp().name(),
            parts.stream()
                .sorted(Comparator.comparingInt(DigestPart::code))
                .map(DigestPart::name)
                .toList(),
            settings.functionsOf(variable.name()).stream().map(Recipe::textOf).toList(),
            variable.counterMax(),
            variable.formerNames())
        .toString();
  }

  private static String textOf(@Nullable CycleCalendar intervals) {
    return intervals instanceof CycleCalendar.Regular regular
        ? "Regular[step=%s, origin=%s, zone=%s]"
            .formatted(regular.step(), regular.origin(), regular.zone())
        : String.valueOf(intervals);
  }

  private static String textOf(AggregateOptions options) {
    return "Rules[stepped=%s, uncertainAsBad=%s, percentGood=%s, percentBad=%s, slopedExtrapolation=%s]"
        .formatted(
            options.stepped(),
            options.uncertainAsBad(),
            options.percentGood(),
            options.percentBad(),
            options.slopedExtrapolation());
  }

  private static String textOf(SampleFilter filter) {
    return "SampleFilter[set=%s, clear=%s, min=%s, max=%s, mask=%s]"
        .formatted(filter.set(), filter.clear(), filter.min(), filter.max(), filter.mask());
  }

  private static String textOf(Aggregate function) {
    if (function.code() > LAST_IN_CAPITALS) {
      return function.label();
    }
    return function.label().equals("Count")
        ? "GOOD_COUNT"
        : function.label().replaceAll("(?<=[a-z])(?=[A-Z0-9])", "_").toUpperCase(Locale.ROOT);
  }
}
