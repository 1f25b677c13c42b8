package org.archivar.core.plc;

import java.util.List;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Value;
import org.jspecify.annotations.Nullable;

/**
 * What the adapter is to do with one connection.
 *
 * @param simulation stands in for the PLC; null on the hardware
 */
public record ConnectionPlan(
    Connection connection,
    List<Input> inputs,
    boolean writable,
    boolean stopped,
    @Nullable RawValues simulation) {
  /**
   * A variable whose values are wanted.
   *
   * @param slot its key in the batches that are delivered
   * @param onTimestamp whether a new source time alone counts as a change
   */
  public record Input(Variable variable, int slot, boolean onTimestamp) {}

  /** Gives values as a PLC would, before scaling. */
  @FunctionalInterface
  public interface RawValues {
    Value valueAt(String address, DataType type, long time);
  }

  /**
   * The plan on a node that has this role: only the leader writes, and a standby leaves some PLCs
   * alone.
   */
  public ConnectionPlan on(NodeRole role) {
    return new ConnectionPlan(
        connection,
        inputs,
        writable && role == NodeRole.LEADER,
        stopped || (connection.leaderOnly() && !role.isActive()),
        simulation);
  }
}
