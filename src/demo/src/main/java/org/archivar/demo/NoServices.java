package org.archivar.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.engine.EngineSetup;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.PlcBlock;
import org.archivar.core.recording.PlcHandshake;
import org.archivar.core.recording.Quarantine;
import org.archivar.core.recording.RecordingAudit;
import org.archivar.core.recording.RecordingServices;
import org.archivar.core.sample.Sample;
import org.archivar.core.store.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The services of a historian without a server. The demo's archives have no handshake, action or
 * offload, so each service refuses: a demo plant that began to need one would be noticed at once.
 */
final class NoServices implements PlcHandshake, Quarantine, RecordingAudit {
  private NoServices() {}

  static EngineSetup setup(Path archives, Storage storage, TimeSource time) {
    NoServices none = new NoServices();
    RecordingServices recording =
        new RecordingServices(
            (lane, task) -> {
              throw missing("background tasks");
            },
            none,
            none,
            (actor, action, message) -> {
              throw missing("actions");
            },
            none);
    return new EngineSetup(
        archives,
        storage,
        time,
        recording,
        (database, archive) -> {
          throw missing("a database");
        },
        Cluster.NONE,
        List.of());
  }

  private static IllegalStateException missing(String service) {
    return new IllegalStateException("the demo's past is recorded without " + service);
  }

  @Override
  public List<Sample> read(List<Variable> variables) {
    throw missing("a PLC");
  }

  @Override
  public PlcBlock readBlock(Variable trigger) {
    throw missing("a PLC");
  }

  @Override
  public void reset(Variable flag) {
    throw missing("a PLC");
  }

  @Override
  public String saveRejectedBlock(String archive, byte[] block) {
    throw missing("a quarantine");
  }

  @Override
  public String saveUnstoredSamples(String archive, byte[] json) {
    throw missing("a quarantine");
  }

  @Override
  public void archiveSwitched(String actor, String archive, boolean running) {
    throw missing("an audit trail");
  }

  @Override
  public void record(String actor, String action, String archive, @Nullable JsonNode what) {
    throw missing("an audit trail");
  }
}
