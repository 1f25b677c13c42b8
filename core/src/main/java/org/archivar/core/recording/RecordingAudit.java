package org.archivar.core.recording;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/**
 * Saves in the catalogue what has happened to an archive without a client's request. The methods
 * are never called under the engine lock. They may take long, and they fail with a refusal.
 */
public interface RecordingAudit {
  /** A variable has started or stopped the archive. Saves the run state, and audits the change. */
  void archiveSwitched(String actor, String archive, boolean running);

  /** Appends a record to the audit trail. */
  void record(String actor, String action, String archive, @Nullable JsonNode what);
}
