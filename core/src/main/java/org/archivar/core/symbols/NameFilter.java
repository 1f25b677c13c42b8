package org.archivar.core.symbols;

import java.util.List;
import java.util.Locale;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.Wildcard;

/**
 * Patterns with {@code *} and {@code ?}, of which one must match. Like IEC names, they ignore case.
 */
public final class NameFilter {
  private static final int MAX_CHARACTERS = 2048;

  private final List<String> patterns;

  /** Without patterns, everything matches. */
  public NameFilter(List<String> patterns) {
    if (patterns.stream().mapToLong(String::length).sum() > MAX_CHARACTERS) {
      throw Refusal.invalid(
          "the filters may have at most " + MAX_CHARACTERS + " characters together");
    }
    this.patterns =
        patterns.stream().filter(pattern -> !pattern.isEmpty()).map(NameFilter::folded).toList();
  }

  public boolean matches(String name) {
    if (patterns.isEmpty()) {
      return true;
    }
    String text = folded(name);
    return patterns.stream().anyMatch(pattern -> Wildcard.matches(pattern, text));
  }

  private static String folded(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
