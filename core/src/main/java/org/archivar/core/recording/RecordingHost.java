package org.archivar.core.recording;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.archivar.core.model.Action;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.Variable;
import org.archivar.core.offload.SqlTarget;
import org.archivar.core.sample.Sample;
import org.jspecify.annotations.Nullable;

/**
 * What recording asks of the world. Only {@link #later} is called while recording waits; the others
 * are called from its errands, may take their time, and fail with a {@link Refusal}.
 */
public interface RecordingHost {
  /** Runs the errand soon on another thread, after those given earlier for the same lane. */
  void later(String lane, Runnable errand);

  /**
   * Asks the PLCs themselves. The samples are in engineering units, in the order of the variables.
   */
  List<Sample> read(List<Variable> variables);

  /** Reads the block that begins with the trigger. */
  PlcBlock readBlock(Variable trigger);

  /** Keeps bytes that cannot become samples, and tells where. */
  String keepAside(String archive, byte[] block);

  /** Keeps samples that cannot be stored, as JSON and for good, and tells where. */
  String setAside(String archive, byte[] samples);

  /** Sets a flag back to 0. */
  void reset(Variable flag);

  void perform(String actor, Action action, ObjectNode message);

  /** A variable has started or stopped an archive. */
  void switched(String actor, String archive, boolean running);

  void audit(String actor, String action, String archive, @Nullable JsonNode what);

  /**
   * The archive's tables in a database. It returns at once, and connects only when they are used.
   */
  SqlTarget database(RetentionPolicy.Sql target, String archive);

  /** This interface is replaced by {@link RecordingServices}. */
  default RecordingServices services() {
    RecordingHost host = this;
    return new RecordingServices(
        this::later,
        new PlcHandshake() {
          @Override
          public List<Sample> read(List<Variable> variables) {
            return host.read(variables);
          }

          @Override
          public PlcBlock readBlock(Variable trigger) {
            return host.readBlock(trigger);
          }

          @Override
          public void reset(Variable flag) {
            host.reset(flag);
          }
        },
        new Quarantine() {
          @Override
          public String saveRejectedBlock(String archive, byte[] block) {
            return keepAside(archive, block);
          }

          @Override
          public String saveUnstoredSamples(String archive, byte[] json) {
            return setAside(archive, json);
          }
        },
        this::perform,
        new RecordingAudit() {
          @Override
          public void archiveSwitched(String actor, String archive, boolean running) {
            switched(actor, archive, running);
          }

          @Override
          public void record(String actor, String action, String archive, @Nullable JsonNode what) {
            audit(actor, action, archive, what);
          }
        });
  }
}
