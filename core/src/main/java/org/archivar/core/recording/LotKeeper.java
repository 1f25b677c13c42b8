package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.function.Supplier;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Controls;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Begins, names and ends an archive's lots. */
final class LotKeeper {
  private final Supplier<Archive> archive;
  private final ClusterRole duty;
  private final RecorderContext workplace;

  /** The lot variable's last good value. */
  private @Nullable String seen;

  /** The name of a lot that the partner has seen begin, perhaps a moment before us. */
  private @Nullable String adopted;

  LotKeeper(Supplier<Archive> archive, ClusterRole duty, RecorderContext workplace) {
    this.archive = archive;
    this.duty = duty;
    this.workplace = workplace;
  }

  /**
   * The lot of a run that is about to start; none without a name or a lot variable. It may be
   * refused.
   */
  @Nullable Lot first(
      Controls controls, @Nullable String name, Map<String, String> attributes, long start) {
    if (name != null) {
      requireOwnLots();
    }
    seen = valueOf(controls.lot());
    if (name != null) {
      return Lot.named(name, start).with(attributes);
    }
    if (controls.lot() == null && !attributes.isEmpty()) {
      throw Refusal.invalid("attributes belong to a lot; give its name too");
    }
    return controls.lot() == null
        ? null
        : following(requireNonNullElse(seen, ""), start).with(attributes);
  }

  /** Follows the lot variable of a running archive. A new lot begins at the time. */
  void follow(Controls controls, long time) {
    Lot lot = duty.store().lotBook().running();
    String value = valueOf(controls.lot());
    if (lot == null && controls.lot() != null) {
      duty.store().lotBook().note(time, following(requireNonNullElse(value, ""), time));
    }
    // After a restart, the lot's name is what was seen last.
    String before = seen != null || lot == null || lot.namedByClient() ? seen : lot.name();
    boolean firstValue = seen == null;
    seen = value == null ? seen : value;
    if (lot == null || value == null || value.equals(before) || before == null) {
      return;
    }
    boolean known = value.equals(adopted) && value.equals(lot.name());
    adopted = null;
    if (known) {
      return;
    }
    if (controls.lotOnChange() && !(firstValue && before.isEmpty())) {
      if (!value.isEmpty()) {
        long boundary = end(time);
        duty.store().lotBook().note(boundary, following(value, boundary));
      }
    } else if (!lot.namedByClient() && !value.isEmpty()) {
      // A PLC that clears the variable just before the stop has not unnamed the lot.
      duty.store().lotBook().note(Math.max(time, lot.span().start()), lot.renamed(value));
    }
  }

  private Lot following(String name, long start) {
    return duty.identified(Lot.following(name, start));
  }

  /** Goes on with the partner's lot, when none of its own runs. */
  void adopt(Lot lot) {
    duty.store().lotBook().note(lot.span().start(), lot);
    adopted = lot.name().equals(seen) ? null : lot.name();
  }

  /** As after a restart, the running lot is checked against the variable. */
  void forget() {
    seen = null;
    adopted = null;
  }

  /** Those of an archive that consumes are the plant's, which alone begins and ends them. */
  private boolean hasOwnLots() {
    return !(archive.get().recording() instanceof Recording.Consumed);
  }

  private void requireOwnLots() {
    if (!hasOwnLots()) {
      throw Refusal.conflict(
          "archive " + archive.get().id() + " has its lots from Kafka; change them in the plant");
    }
  }

  void setAttributes(Map<String, String> attributes, long now) {
    requireOwnLots();
    Lot lot = duty.store().lotBook().running();
    if (lot == null) {
      throw Refusal.conflict("no lot is running in this archive");
    }
    duty.store().lotBook().note(Math.max(now, lot.span().start()), lot.with(attributes));
  }

  /** Ends the running lot, if any, and returns where: no lot is shorter than a millisecond. */
  long end(long time) {
    Lot lot = duty.store().lotBook().running();
    if (lot == null || !hasOwnLots()) {
      return time;
    }
    Lot ended = lot.endedAt(time);
    noteEnded(ended.span().end() - 1, ended);
    return ended.span().end();
  }

  /** Only a cycle keeps a lot that has ended, so an offloaded one is fetched back for it. */
  void noteEnded(long time, Lot lot) {
    if (!duty.store().lotBook().note(time, lot) && time >= duty.store().ledger().expired()) {
      workplace.errand(
          archive.get().id(),
          "late",
          "noting the end of a lot",
          () -> duty.record().lotBook().noteOver(new Span(time, time + 1), lot));
    }
  }

  private @Nullable String valueOf(@Nullable Variable variable) {
    Sample sample = variable == null ? null : workplace.image().current(variable);
    return sample == null || sample.value() == null || Status.isBad(sample.status())
        ? null
        : ValueText.format(requireNonNull(variable).type(), sample.value());
  }
}
