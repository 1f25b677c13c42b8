package org.archivar.core.correction;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.history.Revised;
import org.archivar.core.history.Revision;
import org.archivar.core.ingest.Admission;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.ingest.IngestRoute;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * A set of changes to one archive, stored together or not at all. The samples as they were recorded
 * stay beside them.
 */
public final class Correction {
  public static final int MAX_SAMPLES = 100_000;
  private static final int MAX_TEXT = 4_096;
  private static final int MAX_CHARACTERS = 8_000_000;

  /** The status bits that a new value clears: a value that a person has entered is not doubtful. */
  private static final long DOUBT_BITS =
      Status.INVALID | Status.OFF | Status.UNCERTAIN | Status.ALT_VAL | Status.N_UPDATE;

  /**
   * Gets the samples before and after the changes. It is called when the changes are known to
   * apply, and before they are stored.
   */
  @FunctionalInterface
  public interface AuditListener {
    void record(ArrayNode before, ArrayNode after);
  }

  private record Place(String variable, long time) {}

  private final Configuration configuration;
  private final Archive archive;
  private final Admission admission;
  private final long now;
  private final String actor;
  private long characters;
  private final ArrayNode before = JsonNodeFactory.instance.arrayNode();
  private final ArrayNode after = JsonNodeFactory.instance.arrayNode();

  /** The stored samples that this correction changes or deletes. */
  private final Set<Revised.Held> taken = new HashSet<>();

  /** For each place that gets a sample, the samples that were there before. */
  private final Map<Place, List<Revised.Held>> occupied = new HashMap<>();

  /** Refuses a computed archive. The actor is the user whose name goes into annotations. */
  public Correction(IngestHost host, String archive, String actor) {
    configuration = host.configuration();
    this.archive = configuration.archive(archive);
    admission = new Admission(IngestRoute.CORRECTION, host, this.archive);
    now = host.now();
    this.actor = actor;
  }

  /** Stores the changes, and returns the number of changed samples once they are on the disk. */
  public int apply(String reason, List<SampleChange> changes, AuditListener audit)
      throws IOException {
    if (reason.isBlank() || ValueText.wellFormed(reason).length() > MAX_TEXT) {
      throw Refusal.invalid("a correction needs a reason of up to " + MAX_TEXT + " characters");
    }
    long samples = changes.stream().mapToLong(SampleChange::count).sum();
    if (samples == 0 || samples > MAX_SAMPLES) {
      throw new Refusal(
          samples == 0 ? Refusal.Reason.INVALID : Refusal.Reason.TOO_LARGE,
          "a correction concerns 1 to " + MAX_SAMPLES + " samples");
    }
    Revision.apply(
        admission.store(),
        revision -> {
          // Nothing can expire during the revision.
          admission.updateExpiredTime();
          for (int i = 0; i < changes.size(); i++) {
            try {
              apply(changes.get(i), revision);
            } catch (Refusal refusal) {
              throw refusal.at("changes[" + i + "]");
            }
          }
          occupied.forEach(this::requireFree);
          admission.requireRoom();
          audit.record(before, after);
        });
    admission.store().confirm();
    return (int) samples;
  }

  private void apply(SampleChange change, Revision revision) throws IOException {
    Variable variable = configuration.variable(change.variable());
    long time = Times.parse(change.time(), archive.zone());
    admission.requireChangeable(time);
    switch (change.kind()) {
      case INSERT -> insert(change, variable, time, revision);
      case ANNOTATE -> annotate(requireNonNull(change.text()), variable, time, revision);
      case DELETE -> revision.remove(take(change, variable, time, revision));
      case CHANGE -> replace(change, variable, time, revision);
    }
  }

  private void replace(SampleChange change, Variable variable, long time, Revision revision)
      throws IOException {
    Revised.Held held = take(change, variable, time, revision);
    Sample old = held.sample();
    long newTime = change.newTime() == null ? time : Times.parse(change.newTime(), archive.zone());
    if (newTime != time) {
      occupy(variable, newTime, revision);
    }
    Sample next =
        new Sample(
            newTime,
            change.value() == null
                ? old.value()
                : ValueText.parse(held.series().type(), change.value()),
            (change.value() == null ? old.status() : old.status() & ~DOUBT_BITS) | Status.MAN_VAL);
    revision.replace(held, held.series(), next);
    describe(after, variable, held.series().type(), next);
  }

  /** Checks a time that gets a sample, and notes what is there for {@link #requireFree}. */
  private void occupy(Variable variable, long time, Revision revision) throws IOException {
    admission.requireTime(time);
    occupied.put(new Place(variable.name(), time), samplesAt(variable, time, revision));
  }

  private static List<Revised.Held> samplesAt(Variable variable, long time, Revision revision)
      throws IOException {
    return revision.held(
        variable.allNames(), series -> series.aspect() == null, new Span(time, time + 1));
  }

  /** Finds the stored sample that the client has seen, and reserves it for this change. */
  private Revised.Held take(SampleChange change, Variable variable, long time, Revision revision)
      throws IOException {
    List<Revised.Held> there = samplesAt(variable, time, revision);
    if (change.was() == null
        && !there.isEmpty()
        && there.stream().allMatch(each -> each.sample().value() != null)) {
      throw Refusal.invalid(
          "was is missing: the value that you have seen, so that no change of someone else's is"
              + " overwritten");
    }
    Revised.Held held =
        there.stream()
            .filter(
                each ->
                    Objects.equals(
                        each.sample().value(),
                        change.was() == null
                            ? null
                            : ValueText.parse(each.series().type(), change.was())))
            .skip(change.index())
            .findFirst()
            .orElseThrow(() -> notAsSeen(variable, time, there));
    if (!taken.add(held)) {
      throw Refusal.invalid("this sample is already changed by this correction");
    }
    describe(before, variable, held.series().type(), held.sample());
    return held;
  }

  private static Refusal notAsSeen(Variable variable, long time, List<Revised.Held> there) {
    String values =
        there.stream()
            .limit(5)
            .map(each -> text(each.series().type(), each.sample()))
            .map(value -> Refusal.quote(requireNonNullElse(value, "no value")))
            .collect(Collectors.joining(" and "));
    return Refusal.conflict(
        Refusal.quote(variable.name())
            + " at "
            + Times.format(time)
            + " is not what you have seen, but "
            + (there.isEmpty() ? "has no sample" : values)
            + "; someone else may have changed it");
  }

  private void insert(SampleChange change, Variable variable, long first, Revision revision)
      throws IOException {
    admission.requireMember(variable.name());
    Value value = variable.parse(requireNonNull(change.value()));
    Step spacing = change.spacing() == null ? new Step(0, 1) : Step.parse(change.spacing());
    for (int i = 0; i < change.count(); i++) {
      Sample sample =
          new Sample(spacing.after(first, i, archive.zone()), value, Status.SPONT | Status.MAN_VAL);
      occupy(variable, sample.time(), revision);
      revision.insert(variable.series(), sample);
      describe(after, variable, variable.type(), sample);
    }
  }

  /** Runs after all changes, because a later change may move away the sample that was there. */
  private void requireFree(Place place, List<Revised.Held> there) {
    if (!taken.containsAll(there)) {
      throw Refusal.conflict(
          Refusal.quote(place.variable)
              + " already has a sample at "
              + Times.format(place.time)
              + "; change that one instead");
    }
  }

  private void annotate(String text, Variable variable, long time, Revision revision) {
    admission.requireMember(variable.name());
    admission.requireTime(time);
    if (text.isBlank() || ValueText.wellFormed(text).length() > MAX_TEXT) {
      throw Refusal.invalid("an annotation has 1 to " + MAX_TEXT + " characters");
    }
    countCharacters(text);
    ObjectNode note =
        JsonNodeFactory.instance
            .objectNode()
            .put("text", text)
            .put("user", actor)
            .put("written", Times.format(now));
    revision.record(
        variable.series().about(Series.NOTE, DataType.STRING),
        new Sample(time, Value.of(note.toString()), Status.MAN_VAL));
    after
        .addObject()
        .put("variable", variable.name())
        .put("time", Times.format(time))
        .put("annotation", text);
  }

  private void countCharacters(@Nullable String text) {
    characters += text == null ? 0 : text.length();
    if (characters > MAX_CHARACTERS) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "the values of one correction may have " + MAX_CHARACTERS + " characters in all");
    }
  }

  private void describe(ArrayNode list, Variable variable, DataType type, Sample sample) {
    countCharacters(text(type, sample));
    ArrayNode status =
        list.addObject()
            .put("variable", variable.name())
            .put("time", Times.format(sample.time()))
            .put("value", text(type, sample))
            .putArray("status");
    Status.names(sample.status()).forEach(status::add);
  }

  private static @Nullable String text(DataType type, Sample sample) {
    return sample.value() == null ? null : ValueText.format(type, sample.value());
  }
}
