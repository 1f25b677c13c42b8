package org.archivar.core.recording.mode;

import java.util.List;
import java.util.stream.Stream;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Recording;

/** The recording modes that a configuration may use. It reads an archive's {@code recording}. */
public final class RecordingModes {
  /** The modes, in the order in which the console offers them. */
  public static final RecordingModes STANDARD =
      new RecordingModes(
          List.of(
              CyclicMode.DECLARATION,
              ChangeMode.DECLARATION,
              AllOnChangeMode.ON_ANY_CHANGE,
              AllOnChangeMode.ON_X_CHANGE,
              TriggerMode.DECLARATION,
              ManualMode.DECLARATION,
              RdaMode.DECLARATION,
              AggregateMode.DECLARATION,
              KafkaMode.DECLARATION));

  private final List<ModeDeclaration> modes;
  private final Key<String> modeKey;
  private final KeyGroup keys;

  private RecordingModes(List<ModeDeclaration> modes) {
    this.modes = modes;
    modeKey =
        Key.of(
                "mode",
                Types.oneOf(modes.stream().map(ModeDeclaration::choice).toList()),
                "Mode",
                "Modus",
                "On every tick, on changes, on a trigger, on request, as blocks from the PLC (rda),"
                    + " as figures of another archive, or from a Kafka topic.")
            .required();
    keys = KeyGroup.of("recording", "When samples are taken. Each mode has its own keys.", modeKey);
  }

  /** These modes and one more. */
  public RecordingModes with(ModeDeclaration mode) {
    return new RecordingModes(Stream.concat(modes.stream(), Stream.of(mode)).toList());
  }

  /** The keys of an archive's {@code recording}: {@code mode}, and those that each mode brings. */
  public KeyGroup keys() {
    return keys;
  }

  /** Reads the mode and its keys, and has the archive's variables read as the mode needs them. */
  public Recording read(Fields fields, ArchiveDraft archive) {
    Recording recording = declarationOf(fields).reader().read(fields, archive);
    fields.require(modeKey);
    fields.check(modeKey, () -> modeKey.valueType().parse(fields.text(modeKey).orElseThrow()));
    return recording;
  }

  /** Reads the keys that are left after {@link #read}, and refuses all unknown ones. */
  public Snapshots finish(Fields fields) {
    Snapshots snapshots = Snapshots.read(fields);
    if (!fields.isFaulty(modeKey)
        && declarationOf(fields).prerequisites().stream().noneMatch(fields::isFaulty)) {
      fields.refuseRest();
    }
    return snapshots;
  }

  /** An unknown mode is read as manual, so that the archive's other faults are found too. */
  private ModeDeclaration declarationOf(Fields fields) {
    String name = fields.text(modeKey).orElse("");
    return modes.stream()
        .filter(mode -> mode.choice().value().equals(name))
        .findFirst()
        .orElse(ManualMode.DECLARATION);
  }
}
