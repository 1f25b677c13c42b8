package org.archivar.core.recording.mode;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.config.common.References;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Variable;

/**
 * The archive that is being read, as far as a mode's reader needs it. A wrong setting is noted as a
 * fault, and reading goes on.
 */
public interface ArchiveDraft {
  String project();

  String id();

  ZoneId zone();

  /** The archive's key {@code origin}. */
  Optional<LocalDateTime> origin();

  /** Looks up the project's variables and connections. */
  References references();

  /** Another archive of the document. It is refused if it is unknown, or built on this one. */
  Archive source(String id);

  /** Whether the archive has the key {@code variables}. */
  boolean listsVariables();

  /** Notes a fault if the archive lacks the key {@code variables}. */
  void requireVariables();

  /** Adds the listed variables to the archive, with their conditioning. */
  void readVariables();

  /**
   * Adds the listed variables to an aggregation archive.
   *
   * @param resolve finds a variable by its name, or refuses it
   * @return the functions that each variable lists for itself, which may be none
   */
  Map<String, List<Aggregate>> readFigureVariables(Function<String, Variable> resolve);

  /** Adds the variable to the archive, unless it is there already. */
  void add(Variable variable);

  /** The variables that have been added so far. */
  List<Variable> variables();

  /** Whether any variable has conditioning. */
  boolean hasConditioning();

  /** Notes a fault of the key {@code variables}. */
  void faultVariables(String detail);

  /** Refuses the ring, {@code maxSamples}, the control and lot variables, and the actions. */
  void refuseOwnRecording(String why);

  /** Refuses {@code start: manual}. */
  void refuseManualStart(String why);
}
