package org.archivar.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Action;
import org.archivar.core.model.Variable;
import org.archivar.core.offload.SqlTargets;
import org.archivar.core.recording.ActionRunner;
import org.archivar.core.recording.PlcBlock;
import org.archivar.core.recording.PlcHandshake;
import org.archivar.core.recording.Quarantine;
import org.archivar.core.recording.RecordingAudit;
import org.archivar.core.recording.RecordingServices;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.tasks.TaskLanes;

/**
 * The services of a {@link TestPlant}. Background tasks run when the test says so, and the process
 * image stands in for the PLC.
 */
public final class TestWorld
    implements TaskLanes, PlcHandshake, Quarantine, ActionRunner, RecordingAudit {
  /** What was done, in order. */
  public final List<String> log = new ArrayList<>();

  /** What the PLC holds and has not reported yet. */
  public final Map<String, String> unreported = new HashMap<>();

  /** The blocks that stand in the PLC, by trigger. */
  public final Map<String, PlcBlock> blocks = new HashMap<>();

  /** What each action was told. */
  public final List<ObjectNode> messages = new ArrayList<>();

  public boolean writesFail;
  public boolean writesRefused;

  /** The SQL tables to which archives offload. Set it before an archive is given an offload. */
  public SqlTargets databases =
      (database, archive) -> {
        throw new IllegalStateException("the test has set no database");
      };

  final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final TestPlant plant;

  TestWorld(TestPlant plant) {
    this.plant = plant;
  }

  public RecordingServices services() {
    return new RecordingServices(this, this, this, this, this);
  }

  /** Runs the waiting background tasks, and those that they submit. */
  public void runTasks() {
    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
      task.run();
    }
  }

  @Override
  public void submit(String lane, Runnable task) {
    tasks.add(task);
  }

  @Override
  public List<Sample> read(List<Variable> variables) {
    return variables.stream()
        .map(
            variable ->
                unreported.containsKey(variable.name())
                    ? new Sample(
                        plant.now(), variable.parse(unreported.get(variable.name())), Status.SPONT)
                    : plant.historian.values().current(variable.name()))
        .toList();
  }

  @Override
  public PlcBlock readBlock(Variable trigger) {
    return blocks.get(trigger.name());
  }

  @Override
  public String saveRejectedBlock(String archive, byte[] block) {
    log.add("kept " + block.length + " bytes");
    return "aside.bin";
  }

  @Override
  public String saveUnstoredSamples(String archive, byte[] samples) {
    log.add("set aside " + new String(samples, UTF_8));
    return "aside.json";
  }

  @Override
  public void reset(Variable flag) {
    if (writesFail) {
      throw new Refusal(Refusal.Reason.UNREACHABLE, "the PLC is away");
    }
    if (writesRefused) {
      throw Refusal.conflict("this node does not lead");
    }
    log.add("reset " + flag.name());
    plant.plc(flag.name(), 0);
  }

  @Override
  public void perform(String actor, Action action, ObjectNode message) {
    if (action instanceof Action.Write && writesFail) {
      throw new Refusal(Refusal.Reason.UNREACHABLE, "the PLC is away");
    }
    messages.add(message);
    log.add(
        message.get("event").asText()
            + " "
            + message.get("lot").asText()
            + " "
            + action.getClass().getSimpleName());
  }

  @Override
  public void archiveSwitched(String actor, String archive, boolean running) {
    log.add(actor + (running ? " started " : " stopped ") + archive);
  }

  @Override
  public void record(String actor, String action, String archive, JsonNode what) {
    log.add(actor + " " + action + " " + archive);
  }
}
