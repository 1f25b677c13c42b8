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
import org.archivar.core.config.Recording;
import org.archivar.core.config.Variable;
import org.archivar.core.sample.Sample;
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
            .filter(
                archive ->
                    archive.recording() instanceof Recording.Change change && change.onTimestamp())
            .flatMap(archive -> archive.variables().stream())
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

  public void write(Variable variable, Value value) {
    try (PlcConnection adapter = open()) {
      adapter.write(
          requireNonNull(variable.source()).connection(),
          point(variable, 0, false),
          new PlcValue(value.bits(), value.text()));
    } catch (PlcException e) {
      throw refusal(e).at("variable " + Refusal.quote(variable.name()));
    }
  }

  /** Asks the PLC itself, not the process image. */
  public Sample read(Variable variable) {
    try (PlcConnection adapter = open()) {
      return PlcFeed.samples(
              adapter.read(
                  requireNonNull(variable.source()).connection(),
                  List.of(point(variable, 0, false))))
          .samples()
          .get(0);
    } catch (PlcException e) {
      throw refusal(e).at("variable " + Refusal.quote(variable.name()));
    }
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
        PlcType.valueOf(variable.type().name()),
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
