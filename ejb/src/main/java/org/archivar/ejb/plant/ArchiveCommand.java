package org.archivar.ejb.plant;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Map;
import org.archivar.core.engine.Historian;
import org.archivar.core.recording.ArchiveState;
import org.jspecify.annotations.Nullable;

/** What a client can tell a recorder to do. In a pair it is carried out by the leader. */
public record ArchiveCommand(
    String actor, Kind kind, String archive, @Nullable String lot, Map<String, String> attributes) {
  /** The commands. */
  public enum Kind {
    START,
    STOP,
    ROLLOVER,
    SAMPLE,
    SET_LOT_ATTRIBUTES
  }

  public ArchiveCommand(String actor, Kind kind, String archive) {
    this(actor, kind, archive, null, Map.of());
  }

  @JsonIgnore
  public boolean isRepeatable() {
    return kind != Kind.ROLLOVER && kind != Kind.SAMPLE;
  }

  /** Returns when its effect is durable. */
  public ArchiveState carryOut(Plant plant) {
    Historian historian = plant.historian();
    ArchiveState switched = null;
    switch (kind) {
      case START ->
          switched =
              plant.switchArchive(
                  actor, true, archive, running -> running.start(archive, lot, attributes));
      case STOP ->
          switched = plant.switchArchive(actor, false, archive, running -> running.stop(archive));
      case ROLLOVER -> historian.rollover(archive);
      case SAMPLE -> historian.sample(archive);
      case SET_LOT_ATTRIBUTES -> historian.setLotAttributes(archive, attributes);
    }
    historian.confirm(archive);
    if (kind == Kind.STOP || kind == Kind.ROLLOVER) {
      historian.fileClosed(archive);
    }
    return switched != null ? switched : historian.state(archive);
  }
}
