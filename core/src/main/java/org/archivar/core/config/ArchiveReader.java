package org.archivar.core.config;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.archivar.core.Refusal;
import org.archivar.core.time.CycleCalendar;
import org.archivar.core.time.Step;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/** Reads one archive of a document. */
final class ArchiveReader {
  private static final Step DEFAULT_CYCLE = Step.parse("PT2H");
  private static final List<Step> ROUND_CYCLES =
      Stream.of(
              "PT1M", "PT5M", "PT15M", "PT30M", "PT1H", "PT2H", "PT6H", "PT12H", "P1D", "P1W",
              "P1M", "P1Y")
          .map(Step::parse)
          .toList();
  private static final int TICKS_PER_CYCLE = 3000;

  private final Fields fields;
  private final Map<String, Variable> variables;

  ArchiveReader(Fields fields, Map<String, Variable> variables) {
    this.fields = fields;
    this.variables = variables;
  }

  Archive read(ZoneId projectZone) {
    fields.require("id", "variables", "recording");
    String id = fields.text("id", "");
    if (!id.matches("[A-Z0-9]{2}")) {
      fields.fault("id", Refusal.quote(id) + " is not two characters of A-Z and 0-9");
    }
    String name = fields.parsed("name", ConfigReader::name).orElse(id);
    boolean autoStart = fields.choice("start", "auto", "manual").equals("auto");
    ZoneId zone = fields.parsed("zone", Times::zone).orElse(projectZone);
    Recording recording = recording(fields.object("recording"));
    Archive archive =
        new Archive(
            id,
            name,
            autoStart,
            members(),
            recording,
            zone,
            calendar(recording, autoStart, zone),
            fields.number("maxSamples", 1, Integer.MAX_VALUE, 0),
            fields.parsed("folder", ArchiveReader::folder).orElse(null),
            fileName());
    fields.refuseRest();
    return archive;
  }

  private List<Variable> members() {
    Map<String, Variable> members = new LinkedHashMap<>();
    fields
        .list("variables")
        .forEach(
            (key, item) -> {
              Optional<String> name;
              if (item.isObject()) {
                Fields member = fields.child(key, item);
                member.require("name");
                name = member.parsed("name", text -> text);
                member.refuseRest();
              } else {
                name = fields.parsed(key, item, text -> text);
              }
              name.ifPresent(
                  text -> {
                    Variable variable = variables.get(text);
                    if (variable == null) {
                      fields.fault(key, "there is no variable " + Refusal.quote(text));
                    } else if (members.put(text, variable) != null) {
                      fields.fault(key, Refusal.quote(text) + " is in this archive twice");
                    }
                  });
            });
    return List.copyOf(members.values());
  }

  private static Path folder(String text) {
    try {
      Path folder = Path.of(text).normalize();
      if (folder.isAbsolute() && text.chars().noneMatch(Character::isISOControl)) {
        return folder;
      }
    } catch (InvalidPathException e) {
      throw Refusal.invalid(Refusal.quote(text) + " is not a path: " + e.getReason());
    }
    throw Refusal.invalid(Refusal.quote(text) + " is not an absolute path");
  }

  private FileName fileName() {
    FileName name = fields.parsed("fileName", FileName::parse).orElse(FileName.DEFAULT);
    name.variables().stream()
        .filter(variable -> !variables.containsKey(variable))
        .forEach(
            variable ->
                fields.fault("fileName", "there is no variable " + Refusal.quote(variable)));
    return name;
  }

  /** Follows a variable to its new name. */
  static void rename(ObjectNode archive, String former, String name) {
    if (archive.has("fileName")) {
      archive.put(
          "fileName",
          new FileName(archive.get("fileName").asText()).withRenamed(former, name).template());
    }
    ArrayNode members = (ArrayNode) archive.get("variables");
    for (int i = 0; i < members.size(); i++) {
      if (members.get(i) instanceof ObjectNode member
          && member.path("name").asText().equals(former)) {
        member.put("name", name);
      } else if (members.get(i).asText().equals(former)) {
        members.set(i, name);
      }
    }
  }

  private static Recording recording(Fields recording) {
    recording.require("mode");
    Recording read =
        switch (recording.choice("mode", "manual", "cyclic", "change")) {
          case "cyclic" -> cyclic(recording);
          case "change" ->
              new Recording.Change(recording.flag("onTimestamp"), recording.flag("ignoreInitial"));
          default -> new Recording.Manual();
        };
    if (!recording.isFaulty("mode")) {
      recording.refuseRest();
    }
    return read;
  }

  private static Recording cyclic(Fields recording) {
    recording.require("interval");
    long offset =
        recording
            .duration("offset", Duration.ZERO, Duration.ofDays(366))
            .orElse(Duration.ZERO)
            .toMillis();
    Optional<Step> interval = recording.parsed("interval", Step::parse);
    if (interval.isEmpty()) {
      return new Recording.Manual();
    }
    if (interval.get().nominal() < 10 || Step.parse("P1Y").canBeShorterThan(interval.get())) {
      recording.fault("interval", "an interval is from 10 ms (PT0.01S) to a year");
    } else if (offset > 0 && interval.get().canBeShorterThan(new Step(0, offset + 1))) {
      recording.fault("offset", "must be less than the interval " + interval.get());
    }
    return new Recording.Cyclic(interval.get(), offset);
  }

  private @Nullable CycleCalendar calendar(Recording recording, boolean autoStart, ZoneId zone) {
    Optional<LocalDateTime> origin = fields.parsed("origin", ArchiveReader::origin);
    boolean never = fields.text("cycle", "").equals("never");
    if (never || (!fields.has("cycle") && !autoStart)) {
      origin.ifPresent(
          unused -> fields.fault("origin", "has no effect without a cycle of fixed length"));
      return never ? new CycleCalendar.Never() : null;
    }
    Step cycle = fields.parsed("cycle", Step::parse).orElseGet(() -> defaultCycle(recording));
    if (cycle.nominal() < 1000) {
      fields.fault("cycle", "a cycle is at least a second long");
    } else if (recording instanceof Recording.Cyclic cyclic
        && fields.has("cycle")
        && cycle.canBeShorterThan(cyclic.interval())) {
      fields.fault(
          "cycle", "the cycle " + cycle + " is shorter than the interval " + cyclic.interval());
    }
    return new CycleCalendar.Regular(cycle, origin.orElse(CycleCalendar.DEFAULT_ORIGIN), zone);
  }

  private static Step defaultCycle(Recording recording) {
    if (recording instanceof Recording.Cyclic cyclic) {
      return ROUND_CYCLES.stream()
          .filter(cycle -> cycle.nominal() >= TICKS_PER_CYCLE * cyclic.interval().nominal())
          .findFirst()
          .orElse(ROUND_CYCLES.get(ROUND_CYCLES.size() - 1));
    }
    return DEFAULT_CYCLE;
  }

  private static LocalDateTime origin(String text) {
    if (!text.matches("\\d{4}-[\\d-]{5}([T ][\\d:.]+)?")) {
      throw Refusal.invalid(
          Refusal.quote(text) + " is not a local date and time such as 2025-01-01T06:00");
    }
    return LocalDateTime.ofInstant(
        Instant.ofEpochMilli(Times.parse(text, ZoneOffset.UTC)), ZoneOffset.UTC);
  }
}
