package org.archivar.core.recording;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Controls;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.LotStore;
import org.jspecify.annotations.Nullable;

/** Begins, names and ends an archive's lots. */
final class LotRecorder {
  private final CurrentSettings settings;
  private final ClusterRole role;
  private final RecorderContext context;

  /** The lot variable's last good value. */
  private @Nullable String seen;

  /** The name of a lot that the partner has seen begin, perhaps a moment before this node. */
  private @Nullable String adopted;

  LotRecorder(CurrentSettings settings, ClusterRole role, RecorderContext context) {
    this.settings = settings;
    this.role = role;
    this.context = context;
  }

  private LotStore lots() {
    return role.activeStore().lots();
  }

  @Nullable Lot running() {
    return lots().running();
  }

  /**
   * Makes the lot of a run that is about to start, or refuses the request. Without a name or a lot
   * variable there is no lot. Nothing is stored before {@link #begin}.
   */
  @Nullable Lot first(@Nullable String name, Map<String, String> attributes, long start) {
    Variable variable = settings.archive().controls().lot();
    if (name != null) {
      requireOwnLots();
    }
    seen = valueOf(variable);
    if (name != null) {
      return Lot.named(name, start).with(attributes);
    }
    if (variable == null && !attributes.isEmpty()) {
      throw Refusal.invalid("attributes belong to a lot; give its name too");
    }
    return variable == null
        ? null
        : namedByVariable(requireNonNullElse(seen, ""), start).with(attributes);
  }

  void begin(long time, Lot lot) {
    lots().record(time, lot);
  }

  /** Follows the lot variable of a running archive. A new lot begins at the time. */
  void follow(long time) {
    Controls controls = settings.archive().controls();
    Lot lot = running();
    String value = valueOf(controls.lot());
    if (lot == null && controls.lot() != null) {
      begin(time, namedByVariable(requireNonNullElse(value, ""), time));
    }
    // After a restart, the lot's name is the value that was seen last.
    String before = seen != null || lot == null || lot.namedByClient() ? seen : lot.name();
    boolean firstValue = seen == null;
    seen = value == null ? seen : value;
    if (lot == null || value == null || value.equals(before) || before == null) {
      return;
    }
    boolean begunByPartner = value.equals(adopted) && value.equals(lot.name());
    adopted = null;
    if (begunByPartner) {
      return;
    }
    if (controls.lotOnChange() && !(firstValue && before.isEmpty())) {
      if (!value.isEmpty()) {
        long boundary = end(time);
        begin(boundary, namedByVariable(value, boundary));
      }
    } else if (!lot.namedByClient() && !value.isEmpty()) {
      // If the PLC empties the variable just before the stop, the lot keeps its name.
      lots().record(Math.max(time, lot.span().start()), lot.renamed(value));
    }
  }

  private Lot namedByVariable(String name, long start) {
    return role.withLotId(Lot.following(name, start));
  }

  /** Goes on with the partner's lot. No lot of this node may be running. */
  void adopt(Lot lot) {
    begin(lot.span().start(), lot);
    adopted = lot.name().equals(seen) ? null : lot.name();
  }

  /** Has the running lot checked against the variable again, as after a restart. */
  void forget() {
    seen = null;
    adopted = null;
  }

  /** The lots of an archive that consumes from Kafka are begun and ended by the publisher. */
  private boolean hasOwnLots() {
    return settings.archive().recording().consumed().isEmpty();
  }

  private void requireOwnLots() {
    if (!hasOwnLots()) {
      throw Refusal.conflict(
          "archive "
              + settings.archive().id()
              + " has its lots from Kafka; change them in the plant");
    }
  }

  void setAttributes(Map<String, String> attributes, long now) {
    requireOwnLots();
    Lot lot = running();
    if (lot == null) {
      throw Refusal.conflict("no lot is running in this archive");
    }
    lots().record(Math.max(now, lot.span().start()), lot.with(attributes));
  }

  /**
   * Ends the running lot, if any, and returns its end. That may be after the time, because no lot
   * is shorter than a millisecond.
   */
  long end(long time) {
    Lot lot = running();
    if (lot == null || !hasOwnLots()) {
      return time;
    }
    Lot ended = lot.endedAt(time);
    saveEnded(ended.span().end() - 1, ended);
    return ended.span().end();
  }

  /**
   * Where each run is meant to be one cycle, a rollover may still split it. Such a run is saved
   * like a lot, because nothing else would tell that its cycles belong together.
   */
  void saveRunIfSplit(Span run) {
    ArchiveStore store = role.archiveStore();
    Span last =
        settings.archive().cycles().calendar() == null ? store.reader().lastCycle(run) : null;
    if (last != null && !last.equals(store.reader().firstCycle(run))) {
      saveEnded(last.start(), Lot.ofRun(run));
    }
  }

  /** Only a cycle can keep a lot that has ended, so an offloaded cycle is fetched back for it. */
  private void saveEnded(long time, Lot lot) {
    if (!lots().record(time, lot) && time >= role.activeStore().watermarks().expired()) {
      context.submit(
          settings.archive().id(),
          "late",
          "noting the end of a lot",
          () -> role.archiveStore().lots().recordOver(new Span(time, time + 1), lot));
    }
  }

  /** The variable's value as text; null if it has no good value. */
  private @Nullable String valueOf(@Nullable Variable variable) {
    if (variable == null) {
      return null;
    }
    Sample sample = context.image().current(variable);
    return sample.value() == null || Status.isBad(sample.status())
        ? null
        : ValueText.format(variable.type(), sample.value());
  }
}
