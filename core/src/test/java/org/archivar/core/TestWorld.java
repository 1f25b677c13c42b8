package org.archivar.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Action;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.Variable;
import org.archivar.core.offload.SqlTarget;
import org.archivar.core.recording.PlcBlock;
import org.archivar.core.recording.RecordingHost;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;

/**
 * The surroundings of a {@link TestPlant}. Errands run when the test says so, and the process image
 * stands in for the PLC.
 */
public final class TestWorld implements RecordingHost {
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

  final Deque<Runnable> errands = new ArrayDeque<>();
  private final TestPlant plant;

  TestWorld(TestPlant plant) {
    this.plant = plant;
  }

  public void runErrands() {
    while (!errands.isEmpty()) {
      errands.remove().run();
    }
  }

  @Override
  public void later(String lane, Runnable errand) {
    errands.add(errand);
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
  public String keepAside(String archive, byte[] block) {
    log.add("kept " + block.length + " bytes");
    return "aside.bin";
  }

  @Override
  public String setAside(String archive, byte[] samples) {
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
  public void switched(String actor, String archive, boolean running) {
    log.add(actor + (running ? " started " : " stopped ") + archive);
  }

  @Override
  public SqlTarget database(RetentionPolicy.Sql target, String archive) {
    throw new UnsupportedOperationException("databases are tested for real");
  }

  @Override
  public void audit(String actor, String action, String archive, JsonNode what) {
    log.add(actor + " " + action + " " + archive);
  }
}
