package org.archivar.core.config;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.archivar.core.base.time.Step;
import org.archivar.core.config.common.References;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;

/** Reads an archive's {@code recording}. */
record RecordingReader(Fields fields, References references) {
  Recording read(List<Variable> members) {
    fields.require("mode");
    return switch (fields.choice(
        "mode",
        "manual",
        "cyclic",
        "change",
        "change-all",
        "trigger",
        "x-change",
        "rda",
        "aggregate",
        "kafka")) {
      case "cyclic" -> fields.has("everyPolls") ? everyPolls(members) : cyclic();
      case "change" -> change();
      case "change-all" -> new Recording.AllOnChange(null, change());
      case "x-change" -> xChange();
      case "trigger" -> trigger();
      case "rda" -> buffered(members);
      default -> new Recording.Manual();
    };
  }

  private Recording buffered(List<Variable> members) {
    members.forEach(member -> fields.parsed("mode", unused -> references.buffer(member)));
    Stream.of("snapshotAtStart", "snapshotAtEnd")
        .filter(fields::flag)
        .forEach(key -> fields.fault(key, "a buffer has no current value"));
    return new Recording.Buffered();
  }

  private Recording.Change change() {
    return new Recording.Change(fields.flag("onTimestamp"), fields.flag("ignoreInitial"));
  }

  private Recording xChange() {
    fields.require("xVariable");
    return new Recording.AllOnChange(
        fields.parsed("xVariable", references::numeric).map(Variable::name).orElse(null),
        new Recording.Change(false, fields.flag("ignoreInitial")));
  }

  private Recording trigger() {
    fields.require("triggerVariable");
    boolean ownStamps = fields.choice("stamp", "trigger", "variable").equals("variable");
    boolean reset = fields.flag("resetTrigger");
    Optional<Variable> trigger = fields.parsed("triggerVariable", references::numeric);
    if (reset) {
      trigger.ifPresent(
          variable ->
              fields.parsed("resetTrigger", unused -> references.resettable(variable.name())));
    }
    return trigger
        .<Recording>map(variable -> new Recording.Trigger(variable, ownStamps, reset))
        .orElseGet(Recording.Manual::new);
  }

  private Recording everyPolls(List<Variable> members) {
    int polls = fields.number("everyPolls", 1, 1_000_000, 1);
    List<String> used =
        members.stream()
            .map(Variable::source)
            .filter(Objects::nonNull)
            .map(Variable.Source::connection)
            .distinct()
            .toList();
    Connection connection =
        references
            .connections()
            .get(fields.text("connection", used.size() == 1 ? used.get(0) : ""));
    if (connection == null || connection.pollInterval() == null) {
      fields.fault(
          connection == null ? "connection" : "everyPolls",
          connection == null
              ? "must name the connection whose polls count"
              : "the connection " + connection.name() + " has no pollInterval");
      return new Recording.Manual();
    }
    return new Recording.EveryPolls(polls, connection.name(), connection.pollInterval().toMillis());
  }

  private Recording cyclic() {
    fields.require("interval");
    long offset =
        fields
            .duration("offset", Duration.ZERO, Duration.ofDays(366))
            .orElse(Duration.ZERO)
            .toMillis();
    Recording.Filling filling = fields.choice("fillGaps", Recording.Filling.class);
    Optional<Step> interval = fields.parsed("interval", Step::parse);
    if (interval.isEmpty()) {
      return new Recording.Manual();
    }
    if (interval.get().nominal() < 10 || Step.parse("P1Y").canBeShorterThan(interval.get())) {
      fields.fault("interval", "an interval is from 10 ms (PT0.01S) to a year");
    } else if (offset > 0 && interval.get().canBeShorterThan(new Step(0, offset + 1))) {
      fields.fault("offset", "must be less than the interval " + interval.get());
    }
    return new Recording.Cyclic(interval.get(), offset, filling);
  }
}
