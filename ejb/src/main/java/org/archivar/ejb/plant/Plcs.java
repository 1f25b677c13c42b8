package org.archivar.ejb.plant;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.resource.ResourceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.PlcConnection;
import org.archivar.connector.api.PlcConnectionFactory;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.core.Historian;
import org.archivar.core.Refusal;
import org.archivar.core.config.Configuration;
import org.archivar.core.config.Connection;
import org.archivar.core.config.DriverRules;
import org.archivar.core.config.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Value;
import org.jspecify.annotations.Nullable;

/** The outbound side of the adapter, in the configuration's terms. */
@ApplicationScoped
public class Plcs {
  /** Defined in the descriptors, because the adapter's name depends on the packaging. */
  @Resource(lookup = "java:app/archivar/plc")
  private PlcConnectionFactory factory;

  /** Has the adapter deliver the configured variables, each keyed by its slot. */
  void follow(Historian historian) {
    Configuration configuration = historian.configuration();
    Set<String> onTimestamp =
        configuration.archives().values().stream()
            .flatMap(archive -> archive.variablesOnTimestamp().stream())
            .map(Variable::name)
            .collect(Collectors.toSet());
    Map<String, List<Point>> points = new HashMap<>();
    for (Variable variable : configuration.variables().values()) {
      if (variable.source() != null) {
        points
            .computeIfAbsent(variable.source().connection(), name -> new ArrayList<>())
            .add(
                point(
                    variable,
                    historian.slot(variable.name()),
                    onTimestamp.contains(variable.name())));
      }
    }
    Map<PlcSettings, List<Point>> plcs = new LinkedHashMap<>();
    configuration
        .connections()
        .forEach(
            (name, connection) ->
                plcs.put(settings(connection), points.getOrDefault(name, List.of())));
    try (PlcConnection adapter = open()) {
      adapter.configure(plcs);
    }
  }

  <T> T withRules(Function<DriverRules, T> check) {
    try (PlcConnection adapter = open()) {
      return check.apply(
          new DriverRules() {
            @Override
            public Map<String, String> faults(Connection connection) {
              return adapter.check(settings(connection));
            }

            @Override
            public Optional<String> addressFault(Connection connection, String address) {
              return adapter.checkAddress(connection.driver(), address);
            }
          });
    }
  }

  public List<Diagnosis> diagnoses() {
    try (PlcConnection adapter = open()) {
      return adapter.diagnoses();
    }
  }

  /** The value is in engineering units. */
  public void write(Variable variable, Value value) {
    Value raw = variable.toPlc(value);
    try (PlcConnection adapter = open()) {
      adapter.write(
          requireNonNull(variable.source()).connection(),
          point(variable, 0, false),
          new PlcValue(raw.bits(), raw.text()));
    } catch (PlcException e) {
      throw refusal(e).at("variable " + Refusal.quote(variable.name()));
    }
  }

  /** Asks the PLCs themselves, not the process image. An internal variable's place is left null. */
  @Nullable Sample[] read(List<Variable> variables) {
    Map<String, List<Point>> points = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      Variable.Source source = variables.get(i).source();
      if (source != null) {
        points
            .computeIfAbsent(source.connection(), name -> new ArrayList<>())
            .add(point(variables.get(i), i, false));
      }
    }
    @Nullable Sample[] samples = new Sample[variables.size()];
    try (PlcConnection adapter = open()) {
      for (Map.Entry<String, List<Point>> plc : points.entrySet()) {
        SampleBatch read = PlcFeed.samples(adapter.read(plc.getKey(), plc.getValue()));
        IntStream.range(0, read.size())
            .forEach(
                row ->
                    samples[read.key(row)] =
                        variables.get(read.key(row)).fromPlc(read.samples().get(row)));
      }
    } catch (PlcException e) {
      throw refusal(e);
    }
    return samples;
  }

  public List<BrowseEntry> browse(String connection, @Nullable String parent) {
    try (PlcConnection adapter = open()) {
      return adapter.browse(connection, parent);
    } catch (PlcException e) {
      throw refusal(e);
    }
  }

  private PlcConnection open() {
    try {
      return factory.getConnection();
    } catch (ResourceException e) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE, "the PLC adapter is not available: " + e.getMessage());
    }
  }

  private static Refusal refusal(PlcException cause) {
    return new Refusal(
        switch (cause.reason()) {
          case READ_ONLY -> Refusal.Reason.CONFLICT;
          case REJECTED -> Refusal.Reason.INVALID;
          case TIMEOUT, UNREACHABLE -> Refusal.Reason.UNREACHABLE;
        },
        String.valueOf(cause.getMessage()));
  }

  private static Point point(Variable variable, int handle, boolean onTimestamp) {
    return new Point(
        handle,
        requireNonNull(variable.source()).address(),
        PlcType.valueOf(variable.source().type().name()),
        onTimestamp);
  }

  private static PlcSettings settings(Connection connection) {
    return new PlcSettings(
        connection.name(),
        connection.driver(),
        connection.url(),
        connection.writable(),
        connection.timeout(),
        connection.retries(),
        connection.plcTimestamps(),
        connection.maxSkew(),
        connection.pollInterval(),
        connection.options());
  }
}
