package org.archivar.core.sample;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * One record of a production lot. Among records with the same id, the highest revision counts.
 * While the lot runs, its span has no end.
 *
 * @param namedByClient whether a client gave the name at the start, so that the name does not
 *     follow the lot variable
 */
public record Lot(
    String id,
    int revision,
    String name,
    boolean namedByClient,
    Span span,
    Map<String, String> attributes) {
  private static final String RUN = "run-";
  private static final int MAX_TEXT = 1024;
  private static final int MAX_ATTRIBUTES = 100;

  public Lot {
    attributes =
        attributes.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(attributes));
  }

  public static Lot named(String name, long start) {
    if (checked(name).isEmpty()) {
      throw Refusal.invalid("a lot's name may not be empty; leave it out instead");
    }
    return new Lot(
        UUID.randomUUID().toString(), 0, name, true, new Span(start, Times.END), Map.of());
  }

  /** Begins a lot that takes its name from a variable. */
  public static Lot following(String name, long start) {
    return new Lot(
        UUID.randomUUID().toString(), 0, name, false, new Span(start, Times.END), Map.of());
  }

  private static String checked(String text) {
    if (ValueText.wellFormed(text).length() > MAX_TEXT) {
      throw Refusal.invalid(
          "a lot's name and each text of its attributes may have " + MAX_TEXT + " characters");
    }
    return text;
  }

  /** Returns the next revision, with these attributes added or replaced. */
  public Lot with(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(attributes);
    more.forEach((key, value) -> all.put(checked(key), checked(value)));
    if (all.size() > MAX_ATTRIBUTES) {
      throw Refusal.invalid("a lot may have " + MAX_ATTRIBUTES + " attributes");
    }
    return new Lot(id, revision + 1, name, namedByClient, span, all);
  }

  /** Returns this record with a revision higher than that of the other record, if there is one. */
  public Lot after(@Nullable Lot other) {
    return other == null
        ? this
        : new Lot(
            id, Math.max(revision, other.revision + 1), name, namedByClient, span, attributes);
  }

  public Lot withId(String other) {
    return new Lot(other, revision, name, namedByClient, span, attributes);
  }

  public Lot renamed(String next) {
    return new Lot(id, revision + 1, next, namedByClient, span, attributes);
  }

  /** Returns the record of a run that rollovers have split. Users do not see it as a lot. */
  public static Lot ofRun(Span run) {
    return new Lot(RUN + run.start(), 0, "", false, run, Map.of());
  }

  public boolean isRun() {
    return id.startsWith(RUN);
  }

  /**
   * Withdraws a lot that has turned out to be a guess, or a duplicate of another lot. The mark is
   * an empty name, which no client can give.
   */
  public Lot withdrawn() {
    return new Lot(id, revision + 1, "", true, new Span(span.start(), span.start() + 1), Map.of());
  }

  public boolean isWithdrawn() {
    return namedByClient && name.isEmpty();
  }

  /** Whether this is a real lot, which users see. */
  public boolean isOfPlant() {
    return !isRun() && !isWithdrawn();
  }

  /** Returns the span, with the present time as the end of a running lot. */
  public Span spanUpTo(long now) {
    return isRunning() ? new Span(span.start(), Math.max(span.start(), now) + 1) : span;
  }

  public boolean isRunning() {
    return span.end() == Times.END;
  }

  /**
   * Returns the lot that runs once this record is stored. An imported lot does not end the running
   * lot. Neither does an older lot that the partner of a pair has left running.
   */
  public @Nullable Lot runningAfter(@Nullable Lot running) {
    if (running == null || running.id.equals(id)) {
      return isRunning() ? this : null;
    }
    return isRunning() && span.start() >= running.span.start() ? this : running;
  }

  public Lot endedAt(long end) {
    return new Lot(
        id,
        revision + 1,
        name,
        namedByClient,
        new Span(span.start(), Math.max(end, span.start() + 1)),
        attributes);
  }

  /**
   * Merges the records of two stores that have each changed the lot. Both stores get the same
   * result. The earlier start and the earlier end count, so lots that were adjacent in both stores
   * stay adjacent.
   */
  public Lot joinedWith(Lot other) {
    if (isWithdrawn() != other.isWithdrawn()) {
      Lot gone = isWithdrawn() ? this : other;
      return latest(this, other).equals(gone) && revision != other.revision
          ? gone
          : latest(this, other).withdrawn();
    }
    Lot newer =
        revision != other.revision
            ? latest(this, other)
            : toString().compareTo(other.toString()) >= 0 ? this : other;
    Map<String, String> all = new HashMap<>(attributes);
    all.putAll(other.attributes);
    all.putAll(newer.attributes);
    Span both =
        new Span(
            Math.min(span.start(), other.span.start()), Math.min(span.end(), other.span.end()));
    boolean same =
        both.equals(newer.span)
            && all.equals(newer.attributes)
            && (revision != other.revision || equals(other));
    return same
        ? newer
        : new Lot(id, newer.revision + 1, newer.name, newer.namedByClient, both, all);
  }

  public static Lot latest(Lot one, Lot other) {
    return other.revision > one.revision ? other : one;
  }
}
