package org.archivar.core.recording.mode;

import java.util.List;
import java.util.stream.Stream;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.model.Recording;

/**
 * What the configuration knows of a recording mode. The schemas and the console's form follow from
 * it.
 *
 * @param choice the mode's name, its label and its keys. The console knows three traits: {@code
 *     periodic}; {@code holds}, if a value lasts until the next; and {@code basic}, if the wizard
 *     for a first recording offers the mode
 * @param prerequisites if one of these keys is wrong, the reader gives up. The keys that it has not
 *     read are then not reported as unknown
 */
public record ModeDeclaration(Choice choice, Reader reader, List<Key<?>> prerequisites) {
  /** Reads a mode's keys. After a fault it returns any recording, which is never used. */
  @FunctionalInterface
  public interface Reader {
    Recording read(Fields fields, ArchiveDraft archive);
  }

  /**
   * Declares a mode that samples the variables which the archive lists. They are read before the
   * reader is called, and the mode gets the keys for snapshots.
   */
  public static ModeDeclaration ofListedVariables(Choice choice, Reader reader) {
    return new ModeDeclaration(
        choice.withKeys(Stream.concat(choice.keys().stream(), Snapshots.KEYS.stream()).toList()),
        (fields, archive) -> {
          archive.requireVariables();
          archive.readVariables();
          return reader.read(fields, archive);
        },
        List.of());
  }
}
