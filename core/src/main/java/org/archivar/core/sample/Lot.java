package org.archivar.core.sample;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.archivar.core.Refusal;
import org.archivar.core.time.Span;
import org.archivar.core.time.Times;

/**
 * One record of a production lot. Of several with the same id, the highest revision counts. While
 * the lot runs, its span has no end.
 */
public record Lot(String id, int revision, String name, Span span, Map<String, String> attributes) {
  private static final int MAX_TEXT = 1024;
  private static final int MAX_ATTRIBUTES = 100;

  public Lot {
    attributes = Collections.unmodifiableMap(new TreeMap<>(attributes));
  }

  /** A lot that begins now, as a client has named it. */
  public static Lot begin(String name, Map<String, String> attributes, long now) {
    if (name.isEmpty()
        || attributes.size() > MAX_ATTRIBUTES
        || Stream.of(List.of(name), attributes.keySet(), attributes.values())
            .flatMap(Collection::stream)
            .map(ValueText::wellFormed)
            .anyMatch(text -> text.length() > MAX_TEXT)) {
      throw Refusal.invalid(
          "a lot needs a name and may have "
              + MAX_ATTRIBUTES
              + " attributes, each text up to "
              + MAX_TEXT
              + " characters");
    }
    return new Lot(UUID.randomUUID().toString(), 0, name, new Span(now, Times.END), attributes);
  }

  public boolean isRunning() {
    return span.end() == Times.END;
  }

  public Lot endedAt(long end) {
    return new Lot(
        id,
        revision + 1,
        name,
        new Span(span.start(), Math.max(end, span.start() + 1)),
        attributes);
  }

  public static Lot latest(Lot one, Lot other) {
    return other.revision > one.revision ? other : one;
  }
}
