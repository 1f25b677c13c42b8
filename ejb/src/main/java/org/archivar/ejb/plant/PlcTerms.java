package org.archivar.ejb.plant;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.archivar.connector.api.PlcConnection;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Priority;
import org.archivar.connector.api.ValueBatch;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;

/** Translates between the configuration's terms and the adapter's. */
final class PlcTerms {
  private PlcTerms() {}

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

  static Point point(Variable variable, int handle, boolean onTimestamp) {
    Variable.Source source = requireNonNull(variable.source());
    return new Point(
        handle,
        source.address(),
        PlcType.valueOf(source.type().name()),
        Priority.valueOf(variable.priority().name()),
        onTimestamp);
  }

  static Point point(Variable.Source source) {
    return Point.of(0, source.address(), PlcType.valueOf(source.type().name()));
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

  static DriverRules rules(PlcConnection adapter) {
    IdentityHashMap<Connection, PlcSettings> known = new IdentityHashMap<>();
    Function<Connection, PlcSettings> settings =
        connection -> known.computeIfAbsent(connection, PlcTerms::settings);
    return new DriverRules() {
      @Override
      public Map<String, String> faults(Connection connection) {
        return adapter.check(settings.apply(connection));
      }

      @Override
      public Optional<String> addressFault(Connection connection, Variable.Source source) {
        return adapter.check(settings.apply(connection), point(source));
      }

      @Override
      public Optional<String> writeFault(Connection connection, Variable.Source source) {
        return adapter.checkWrite(settings.apply(connection), point(source));
      }

      @Override
      public Optional<String> bufferFault(Connection connection, Variable.Source source) {
        return adapter.checkBuffer(settings.apply(connection), point(source));
      }
    };
  }
}
