package org.archivar.ejb.plc;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.Plc;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Priority;
import org.archivar.connector.api.Simulation;
import org.archivar.connector.api.Symbol;
import org.archivar.connector.api.ValueBatch;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;
import org.archivar.core.plc.ConnectionPlan;
import org.archivar.core.plc.ConnectionStatus;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.symbols.PlcSymbol;
import org.jspecify.annotations.Nullable;

/** Translates between core's types and the adapter's. */
public final class AdapterTypes {
  private AdapterTypes() {}

  static PlcSettings settings(Connection connection) {

    return new PlcSettings(
        connection.name(),
        connection.driver(),
        connection.url(),
        connection.secondaryUrl(),
        connection.timeout(),
        connection.retries(),
        connection.plcTimestamps(),
        connection.maxSkew(),
        connection.pollIntervals().entrySet().stream()
            .collect(
                Collectors.toMap(
                    each -> Priority.valueOf(each.getKey().name()), Map.Entry::getValue)),
        connection.zone(),
        connection.feedbackAddress(),
        connection.alarms(),
        connection.options());
  }

  static Plc plc(ConnectionPlan plan) {
    ConnectionPlan.RawValues simulation = plan.simulation();
    return new Plc(
        settings(plan.connection()),
        plan.inputs().stream().map(AdapterTypes::point).toList(),
        plan.writable(),
        plan.stopped(),
        simulation == null ? null : new Simulated(simulation));
  }

  /**
   * A record, since the adapter reconnects when a connection's simulation is not equal to the one
   * before.
   */
  private record Simulated(ConnectionPlan.RawValues values) implements Simulation {
    @Override
    public PlcValue valueAt(Point point, long time) throws PlcException {
      try {
        Value raw = values.valueAt(point.address(), DataType.valueOf(point.type().name()), time);
        return new PlcValue(raw.bits(), raw.text());
      } catch (Refusal refusal) {
        throw new PlcException(PlcException.Reason.REJECTED, String.valueOf(refusal.getMessage()));
      }
    }
  }

  private static Point point(ConnectionPlan.Input input) {
    Variable.Source source = requireNonNull(input.variable().source());
    return new Point(
        input.slot(),
        source.address(),
        PlcType.valueOf(source.type().name()),
        Priority.valueOf(input.variable().priority().name()),
        input.onTimestamp());
  }

  static Point point(Variable.Source source, int handle) {
    return Point.of(handle, source.address(), PlcType.valueOf(source.type().name()));
  }

  static @Nullable DataType type(@Nullable PlcType type) {
    return type == null ? null : DataType.valueOf(type.name());
  }

  static List<PlcSymbol> symbols(List<Symbol> symbols) {
    return symbols.stream()
        .map(each -> new PlcSymbol(each.name(), each.address(), type(each.type()), each.skipped()))
        .toList();
  }

  static ConnectionStatus status(Diagnosis link) {
    int pair = link.pairStatus();
    Diagnosis.Statistics counted = link.statistics();
    return new ConnectionStatus(
        link.plc(),
        ConnectionStatus.Phase.valueOf(link.state().name()),
        link.error(),
        link.skew(),
        link.points(),
        link.faults(),
        new ConnectionStatus.Redundancy(
            (pair & 1) != 0, (pair & 2) != 0, (pair & 4) != 0, (pair & 8) != 0),
        new ConnectionStatus.Counters(
            counted.reads(),
            counted.writes(),
            counted.errors(),
            counted.lastError(),
            counted.lastErrorTime(),
            counted.shortestUpdate(),
            counted.meanUpdate(),
            counted.longestUpdate(),
            counted.lag()));
  }

  static SampleBatch samples(ValueBatch values) {
    SampleBatch live = new SampleBatch(values.size());
    for (int row = 0; row < values.size(); row++) {
      live.add(
          values.handle(row),
          values.time(row),
          values.bits(row),
          values.text(row),
          values.has(row, ValueBatch.ABSENT),
          status(values, row));
    }
    return live;
  }

  private static long status(ValueBatch values, int row) {
    long kind =
        values.has(row, ValueBatch.OFF)
            ? Status.OFF
            : values.has(row, ValueBatch.BAD)
                ? Status.INVALID
                : values.has(row, ValueBatch.INITIAL) ? Status.GI : Status.SPONT;
    return kind
        | (values.has(row, ValueBatch.UNCERTAIN) ? Status.UNCERTAIN : 0)
        | (values.has(row, ValueBatch.OVERFLOW) ? Status.AFTER_OVERFLOW : 0)
        | (values.has(row, ValueBatch.SIMULATED) ? Status.SIMULATED : 0)
        | (values.has(row, ValueBatch.SERVER_TIME) ? Status.T_INTERN : Status.T_EXTERN);
  }

  static Refusal refusal(PlcException cause) {
    return new Refusal(
        switch (cause.reason()) {
          case READ_ONLY -> Refusal.Reason.CONFLICT;
          case REJECTED -> Refusal.Reason.INVALID;
          case TIMEOUT, UNREACHABLE -> Refusal.Reason.UNREACHABLE;
        },
        String.valueOf(cause.getMessage()));
  }
}
