package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.ADMIN_ONLY;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.config.common.References;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Archive;
import org.archivar.core.model.CyclePolicy;
import org.archivar.core.model.FileName;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.mode.ArchiveDraft;
import org.archivar.core.recording.mode.RecordingModes;
import org.archivar.core.recording.mode.Snapshots;
import org.jspecify.annotations.Nullable;

/** Reads one archive. Its recording mode reads the key {@code recording}, and calls back here. */
final class ArchiveReader implements ArchiveDraft {
  private static final Key<Integer> RING_SAMPLES =
      Key.of("samples", Types.integer(1, 1_000_000), "Samplings", "Abtastungen", "How many.")
          .required();
  private static final Key<String> RING_IN =
      Key.of("in", Types.oneOf("disk", "memory"), "Kept in", "Ablage", "Where.").orElse("disk");
  private static final Key<Fields> RING =
      Key.group(
          "ring",
          KeyGroup.of("ring", "Keeps only the newest samplings.", RING_SAMPLES, RING_IN),
          "Ring buffer",
          "Ringpuffer");

  private static final Key<String> ID =
      Key.of("id", PlantTypes.ARCHIVE_ID, "Id", "Kennung", "Two characters of A-Z and 0-9.")
          .required();
  private static final Key<String> NAME =
      Key.of("name", PlantTypes.NAME, "Name", "Name", "Default: the id.");
  private static final Key<List<String>> GROUPS =
      Key.of(
          "groups",
          PlantTypes.NAME
              .checked(ArchiveReader::group)
              .list("group", "A group such as Hall 1/Line 2."),
          "Equipment groups",
          "Anlagengruppen",
          "Its equipment groups.");
  private static final Key<String> START =
      Key.of(
              "start",
              Types.oneOf(
                  Choice.of("auto", "with the server", "mit dem Server"),
                  Choice.of("manual", "on request", "auf Anforderung")),
              "Start",
              "Start",
              "auto (default) starts with the server; manual waits for a client.")
          .orElse("auto");
  private static final Key<ZoneId> ZONE =
      Key.of(
          "zone",
          Types.ZONE,
          "Time zone",
          "Zeitzone",
          "Such as Europe/Berlin. Default: the project's.");
  private static final Key<Path> FOLDER =
      Key.of(
              "folder",
              Types.ABSOLUTE_PATH,
              "Folder",
              "Ordner",
              "The absolute path of a folder for its files. Default: in the data folder.")
          .with(ADMIN_ONLY);
  static final Key<FileName> FILE_NAME =
      Key.of(
              "fileName",
              Types.STRING.map(FileName::parse),
              "File name",
              "Dateiname",
              "A template for its files' names.")
          .orElse(FileName.DEFAULT.template());
  private static final Key<Integer> MAX_SAMPLES =
      Key.of(
          "maxSamples",
          Types.integer(1, Integer.MAX_VALUE),
          "Samplings per cycle",
          "Abtastungen je Zyklus",
          "Closes a cycle after so many samplings.");

  private final Fields fields;
  private final ArchiveList list;
  private final MemberReader members;
  private final String id;
  private final boolean autoStart;
  private final ZoneId zone;

  ArchiveReader(Fields fields, ArchiveList list) {
    this.fields = fields;
    this.list = list;
    members = new MemberReader(fields, list.references());
    fields.checkRequired();
    id = fields.find(ID).orElseGet(() -> idOf(fields));
    autoStart = fields.get(START).equals("auto");
    zone = fields.find(ZONE).orElse(list.zone());
  }

  static KeyGroup keys(RecordingModes modes) {
    return KeyGroup.of(
            "archive",
            "What is recorded, when, and for how long it is kept.",
            ID,
            NAME,
            MemberReader.VARIABLES,
            GROUPS,
            recordingKey(modes),
            START,
            CalendarReader.CYCLE,
            CalendarReader.ORIGIN,
            ZONE,
            FOLDER,
            FILE_NAME)
        .plus(RetentionPolicyReader.KEYS)
        .plus(List.of(PublishReader.PUBLISH, MAX_SAMPLES, RING))
        .plus(ControlsReader.KEYS)
        .plus(List.of(ActionReader.ON_START, ActionReader.ON_END));
  }

  private static Key<Fields> recordingKey(RecordingModes modes) {
    return Key.group("recording", modes.keys(), "Recording", "Aufzeichnung").required();
  }

  /** The id as it was typed, even if it is not valid. */
  static String idOf(Fields archive) {
    return archive.text(ID).orElse("");
  }

  Archive read(RecordingModes modes) {
    Fields recordingFields = fields.get(recordingKey(modes));
    Recording recording = modes.read(recordingFields, this);
    if (recording.recordsSingleChanges()) {
      members.inheritHysteresis();
    }
    Archive.Ring ring = ring();
    // A ring frees its space a cycle at a time, so it keeps its cycles short.
    int maxSamples =
        fields.find(MAX_SAMPLES).orElse(ring == null ? 0 : Math.max(500, ring.samplings() / 8));
    CycleCalendar calendar = CalendarReader.read(fields, recording, autoStart, zone);
    Snapshots snapshots = modes.finish(recordingFields);
    ActionReader actions = new ActionReader(fields, references());
    Archive archive =
        new Archive(
            id,
            fields.find(NAME).orElse(id),
            fields.get(GROUPS),
            autoStart,
            members.variables(),
            members.names(),
            members.conditioning(),
            recording,
            new CyclePolicy(zone, calendar, maxSamples, snapshots.atStart(), snapshots.atEnd()),
            ring,
            ControlsReader.read(fields, references(), autoStart),
            actions.read(ActionReader.ON_START),
            actions.read(ActionReader.ON_END),
            fields.find(FOLDER).orElse(null),
            fields.find(FILE_NAME, this::withKnownVariables).orElse(FileName.DEFAULT),
            RetentionPolicyReader.read(fields, project(), ring != null),
            PublishReader.read(fields, project()));
    if (archive.isInMemory()) {
      if (recording.confirmsToPlc()) {
        fields.fault(
            RING,
            "a handshake tells the PLC that its values are on the disk, so the ring cannot be in"
                + " memory");
      }
      fields.refuse("a ring in memory has no files", FOLDER, FILE_NAME);
    }
    fields.refuseRest();
    return archive;
  }

  private Archive.@Nullable Ring ring() {
    if (!fields.has(RING)) {
      return null;
    }
    Fields ring = fields.get(RING);
    Archive.Ring read =
        new Archive.Ring(ring.get(RING_SAMPLES), ring.get(RING_IN).equals("memory"));
    ring.refuseRest();
    return read;
  }

  private FileName withKnownVariables(FileName name) {
    name.variables().forEach(references()::named);
    return name;
  }

  private static String group(String text) {
    if (Stream.of(text.split("/", -1))
        .anyMatch(level -> level.isEmpty() || !level.equals(level.strip()))) {
      throw Refusal.invalid(Refusal.quote(text) + " is not a group such as Hall 1/Line 2");
    }
    return text;
  }

  @Override
  public String project() {
    return list.project();
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public ZoneId zone() {
    return zone;
  }

  @Override
  public Optional<LocalDateTime> origin() {
    return fields.find(CalendarReader.ORIGIN);
  }

  @Override
  public References references() {
    return list.references();
  }

  @Override
  public Archive source(String sourceId) {
    return list.source(sourceId);
  }

  @Override
  public boolean listsVariables() {
    return fields.has(MemberReader.VARIABLES);
  }

  @Override
  public void requireVariables() {
    fields.require(MemberReader.VARIABLES);
  }

  @Override
  public void readVariables() {
    members.readWithConditioning();
  }

  @Override
  public Map<String, List<Aggregate>> readFigureVariables(Function<String, Variable> resolve) {
    return members.readWithFunctions(resolve);
  }

  @Override
  public void add(Variable variable) {
    members.add(variable);
  }

  @Override
  public List<Variable> variables() {
    return members.variables();
  }

  @Override
  public boolean hasConditioning() {
    return !members.conditioning().isEmpty();
  }

  @Override
  public void faultVariables(String detail) {
    fields.fault(MemberReader.VARIABLES, detail);
  }

  @Override
  public void refuseOwnRecording(String why) {
    fields.refuse(
        why,
        RING,
        MAX_SAMPLES,
        ControlsReader.RUN,
        ControlsReader.ROLLOVER,
        ControlsReader.CLEAR,
        ControlsReader.LOT,
        ActionReader.ON_START,
        ActionReader.ON_END);
  }

  @Override
  public void refuseManualStart(String why) {
    if (!autoStart) {
      fields.fault(START, why);
    }
  }
}
