package org.archivar.core.config;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.common.References;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Conditioning;
import org.archivar.core.model.Controls;
import org.archivar.core.model.CyclePolicy;
import org.archivar.core.model.FileName;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.jspecify.annotations.Nullable;

/** Reads one archive of a document. */
public final class ArchiveReader {
  private static final Step DEFAULT_CYCLE = Step.parse("PT2H");
  private static final List<Step> ROUND_CYCLES =
      Stream.of(
              "PT1M", "PT5M", "PT15M", "PT30M", "PT1H", "PT2H", "PT6H", "PT12H", "P1D", "P1W",
              "P1M", "P1Y")
          .map(Step::parse)
          .toList();
  private static final int TICKS_PER_CYCLE = 3000;
  private static final int MAX_RING = 1_000_000;

  private final Fields fields;
  private final References references;
  private final Map<String, Variable> members = new LinkedHashMap<>();
  private final Map<String, Conditioning> conditioning = new HashMap<>();

  ArchiveReader(Fields fields, References references) {
    this.fields = fields;
    this.references = references;
  }

  Archive read(String project, ZoneId projectZone, Function<String, Archive> sources) {
    fields.require("id", "recording");
    String id = fields.parsed("id", ArchiveReader::id).orElseGet(() -> fields.text("id", ""));
    boolean autoStart = fields.choice("start", "auto", "manual").equals("auto");
    ZoneId zone = fields.parsed("zone", Times::zone).orElse(projectZone);
    Fields how = fields.object("recording");
    Recording recording =
        switch (how.text("mode", "")) {
          case "aggregate" -> aggregation(how, zone, autoStart, sources);
          case "kafka" -> consumed(how, project, id);
          default -> sampling(how);
        };
    if (recording instanceof Recording.AllOnChange all && all.xVariable() != null) {
      // Without it, nothing could be plotted against it.
      members.putIfAbsent(all.xVariable(), references.named(all.xVariable()));
    }
    if (recording instanceof Recording.Change) {
      members.values().stream()
          .filter(variable -> variable.hysteresis() != null)
          .forEach(this::inheritHysteresis);
    }
    Archive.Ring ring = ring();
    // A ring frees its space a cycle at a time, so it keeps them short.
    int maxSamples =
        fields.number(
            "maxSamples",
            1,
            Integer.MAX_VALUE,
            ring == null ? 0 : Math.max(500, ring.samplings() / 8));
    CyclePolicy cycles =
        new CyclePolicy(
            zone,
            calendar(recording, autoStart || recording instanceof Recording.Consumed, zone),
            maxSamples,
            how.flag("snapshotAtStart"),
            how.flag("snapshotAtEnd"));
    if (!how.isFaulty("mode") && !how.isFaulty("source")) {
      how.refuseRest();
    }
    ActionReader actions = new ActionReader(fields, references);
    Archive archive =
        new Archive(
            id,
            fields.parsed("name", ConfigReader::name).orElse(id),
            fields.each("groups", ArchiveReader::group),
            autoStart,
            List.copyOf(members.values()),
            Set.copyOf(members.keySet()),
            Map.copyOf(conditioning),
            recording,
            cycles,
            ring,
            controls(autoStart),
            actions.read("onStart"),
            actions.read("onEnd"),
            fields.parsed("folder", ArchiveReader::absolutePath).orElse(null),
            fileName(),
            RetentionPolicyReader.read(fields, project),
            TopicReader.publishing(fields, project));
    if (archive.isInMemory()
        && (recording instanceof Recording.Buffered
            || (recording instanceof Recording.Trigger trigger && trigger.reset()))) {
      fields.fault(
          "ring",
          "a handshake tells the PLC that its values are on the disk, so the ring cannot be in"
              + " memory");
    }
    if (archive.isInMemory()) {
      Stream.of("folder", "fileName")
          .filter(fields::has)
          .forEach(key -> fields.fault(key, "a ring in memory has no files"));
    }
    fields.refuseRest();
    return archive;
  }

  private Recording sampling(Fields how) {
    fields.require("variables");
    fields.list("variables").forEach(this::member);
    return new RecordingReader(how, references).read(List.copyOf(members.values()));
  }

  private Recording aggregation(
      Fields how, ZoneId zone, boolean autoStart, Function<String, Archive> sources) {
    String follows = "an aggregation archive only follows its source";
    refuseOwnRecording(how, follows);
    if (!autoStart) {
      fields.fault("start", follows);
    }
    fields.has("variables");
    AggregationReader reader = new AggregationReader(fields, how, references);
    Archive source = reader.source(sources);
    return source == null ? new Recording.Manual() : reader.read(source, zone, members);
  }

  /** The variables are those that have arrived so far. */
  private Recording consumed(Fields how, String project, String id) {
    refuseOwnRecording(how, "an archive in mode kafka only follows the one that publishes");
    fields.list("variables").forEach(this::member);
    if (!conditioning.isEmpty()) {
      fields.fault("variables", "samples from Kafka are stored as they are, without conditioning");
    }
    return TopicReader.consumed(how, project, id);
  }

  private void refuseOwnRecording(Fields how, String why) {
    Stream.of(
            "ring",
            "maxSamples",
            "runVariable",
            "rolloverVariable",
            "clearVariable",
            "lotVariable",
            "onStart",
            "onEnd")
        .filter(fields::has)
        .forEach(key -> fields.fault(key, why));
    Stream.of("snapshotAtStart", "snapshotAtEnd")
        .filter(how::has)
        .forEach(key -> how.fault(key, why));
  }

  static String id(String text) {
    if (!Archive.isId(text)) {
      throw Refusal.invalid(Refusal.quote(text) + " is not two characters of A-Z and 0-9");
    }
    return text;
  }

  private void member(String key, JsonNode item) {
    Optional<Variable> variable;
    if (item.isObject()) {
      Fields member = fields.child(key, item);
      member.require("name");
      variable = member.parsed("name", references::named);
      variable.ifPresent(
          known -> {
            conditioning.compute(
                known.name(),
                (name, none) -> new ConditioningReader(member, references).read(known));
            member.refuseRest();
          });
    } else {
      variable = fields.parsed(key, item, references::named);
    }
    variable
        .filter(known -> members.put(known.name(), known) != null)
        .ifPresent(
            known -> fields.fault(key, Refusal.quote(known.name()) + " is in this archive twice"));
  }

  private void inheritHysteresis(Variable variable) {
    Conditioning own =
        conditioning.getOrDefault(variable.name(), new Conditioning(null, null, null, null, null));
    if (own.hysteresis() == null) {
      conditioning.put(
          variable.name(),
          new Conditioning(
              own.errorSubstitute(), own.min(), own.max(), own.filter(), variable.hysteresis()));
    }
  }

  private Archive.@Nullable Ring ring() {
    if (!fields.has("ring")) {
      return null;
    }
    Fields ring = fields.object("ring");
    ring.require("samples");
    Archive.Ring read =
        new Archive.Ring(
            ring.number("samples", 1, MAX_RING, 1),
            ring.choice("in", "disk", "memory").equals("memory"));
    ring.refuseRest();
    return read;
  }

  private Controls controls(boolean autoStart) {
    Controls controls =
        new Controls(
            fields.parsed("runVariable", references::named).orElse(null),
            fields.parsed("rolloverVariable", references::resettable).orElse(null),
            fields.parsed("clearVariable", references::resettable).orElse(null),
            fields.parsed("lotVariable", references::named).orElse(null),
            fields.flag("lotOnChange"));
    if (controls.run() != null && (autoStart || controls.run().type() != DataType.BOOL)) {
      fields.fault(
          "runVariable",
          autoStart
              ? "needs start: manual"
              : Refusal.quote(controls.run().name()) + " is not a BOOL");
    }
    if (controls.lotOnChange()) {
      fields.require("lotVariable");
    }
    return controls;
  }

  private static String group(String text) {
    if (Stream.of(ConfigReader.name(text).split("/", -1))
        .anyMatch(level -> level.isEmpty() || !level.equals(level.strip()))) {
      throw Refusal.invalid(Refusal.quote(text) + " is not a group such as Hall 1/Line 2");
    }
    return text;
  }

  public static Path absolutePath(String text) {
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
    return fields
        .parsed(
            "fileName",
            template -> {
              FileName name = FileName.parse(template);
              name.variables().forEach(references::named);
              return name;
            })
        .orElse(FileName.DEFAULT);
  }

  private @Nullable CycleCalendar calendar(Recording recording, boolean autoStart, ZoneId zone) {
    Optional<LocalDateTime> origin = fields.parsed("origin", ArchiveReader::origin);
    boolean never = fields.text("cycle", "").equals("never");
    if (never || (!fields.has("cycle") && !autoStart)) {
      origin.ifPresent(
          unused -> fields.fault("origin", "has no effect without a cycle of fixed length"));
      return never ? new CycleCalendar.Never() : null;
    }
    Step interval =
        recording instanceof Recording.Cyclic cyclic
            ? cyclic.interval()
            : recording instanceof Recording.EveryPolls every
                ? new Step(0, every.polls() * every.pollMillis())
                : recording instanceof Recording.Aggregation level
                        && level.intervals() instanceof CycleCalendar.Regular regular
                    ? regular.step()
                    : null;
    Step cycle =
        fields
            .parsed("cycle", Step::parse)
            .orElseGet(
                () ->
                    interval != null
                        ? roundCycle(interval)
                        : recording instanceof Recording.Aggregation
                            ? Step.parse("P1M")
                            : DEFAULT_CYCLE);
    if (cycle.nominal() < 1000) {
      fields.fault("cycle", "a cycle is at least a second long");
    } else if (interval != null && fields.has("cycle") && cycle.canBeShorterThan(interval)) {
      fields.fault("cycle", "the cycle " + cycle + " is shorter than the interval " + interval);
    }
    return new CycleCalendar.Regular(cycle, origin.orElse(CycleCalendar.DEFAULT_ORIGIN), zone);
  }

  private static Step roundCycle(Step interval) {
    return ROUND_CYCLES.stream()
        .filter(cycle -> cycle.nominal() >= TICKS_PER_CYCLE * interval.nominal())
        .findFirst()
        .orElse(ROUND_CYCLES.get(ROUND_CYCLES.size() - 1));
  }

  static LocalDateTime origin(String text) {
    if (!text.matches("\\d{4}-[\\d-]{5}([T ][\\d:.]+)?")) {
      throw Refusal.invalid(
          Refusal.quote(text) + " is not a local date and time such as 2025-01-01T06:00");
    }
    return LocalDateTime.ofInstant(
        Instant.ofEpochMilli(Times.parse(text, ZoneOffset.UTC)), ZoneOffset.UTC);
  }
}
