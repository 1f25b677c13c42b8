package org.archivar.core.plant;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.model.Variable;
import org.archivar.core.plc.Plcs;
import org.archivar.core.recording.PlcBlock;
import org.archivar.core.recording.PlcHandshake;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Reads variables from their PLCs and writes to them, or to what simulates them. */
public final class PlcAccess implements PlcHandshake {
  private final Plant plant;
  private final Plcs plcs;
  private final ConnectionControl connections;
  private final InternalValues internal;
  private final AuditTrail audit;
  private final Catalogue catalogue;
  private final TimeSource time;

  public PlcAccess(
      Plant plant,
      Plcs plcs,
      ConnectionControl connections,
      InternalValues internal,
      AuditTrail audit,
      Catalogue catalogue,
      TimeSource time) {
    this.plant = plant;
    this.plcs = plcs;
    this.connections = connections;
    this.internal = internal;
    this.audit = audit;
    this.catalogue = catalogue;
    this.time = time;
  }

  /**
   * What the variables hold now. Those in PLCs are read from the PLCs, not from the process image.
   */
  @Override
  public List<Sample> read(List<Variable> variables) {
    Map<String, List<Integer>> placesByConnection = new HashMap<>();
    for (int place = 0; place < variables.size(); place++) {
      Variable.Source source = variables.get(place).source();
      if (source != null) {
        placesByConnection
            .computeIfAbsent(source.connection(), name -> new ArrayList<>())
            .add(place);
      }
    }
    Map<Integer, Sample> fromPlcs = new HashMap<>();
    placesByConnection.forEach(
        (connection, places) -> {
          SampleBatch raw =
              plcs.read(
                  connection,
                  places.stream()
                      .map(place -> requireNonNull(variables.get(place).source()))
                      .toList());
          for (int row = 0; row < raw.size(); row++) {
            int place = places.get(raw.key(row));
            fromPlcs.put(place, variables.get(place).fromPlc(raw.samples().get(row)));
          }
        });
    return IntStream.range(0, variables.size())
        .mapToObj(
            place ->
                Objects.requireNonNullElseGet(
                    fromPlcs.get(place), () -> current(variables.get(place))))
        .toList();
  }

  @Override
  public PlcBlock readBlock(Variable trigger) {
    return plcs.readBlock(
        requireNonNull(trigger.source()),
        time.now() + plant.configuration().maxFuture().toMillis());
  }

  /**
   * Writes values in engineering units. All are checked before any is written. The PLCs are written
   * in order, up to the first that refuses, and the internal variables after them.
   */
  public void write(String actor, Map<Variable, Value> values) {
    Map<Variable, Value> inPlcs = new LinkedHashMap<>();
    Map<Variable, Value> inServer = new LinkedHashMap<>();
    values.forEach(
        (variable, value) -> (variable.source() == null ? inServer : inPlcs).put(variable, value));
    inPlcs.forEach(this::check);
    inPlcs.forEach((variable, value) -> writeToPlc(actor, variable, value));
    if (!inServer.isEmpty()) {
      internal.set(inServer);
    }
  }

  private void check(Variable variable, Value value) {
    variable.toPlc(value);
    try {
      requireWritable(requireNonNull(variable.source()));
    } catch (Refusal refusal) {
      throw refusal.at("variable " + Refusal.quote(variable.name()));
    }
  }

  /** The audit comes first, so that no write reaches a PLC without a record. */
  private void writeToPlc(String actor, Variable variable, Value value) {
    // Again, since the writes before this one may have taken long.
    check(variable, value);
    Variable.Source source = requireNonNull(variable.source());
    SimulatedConnection simulation = connections.simulation(source.connection());
    String action = simulation == null ? "plc-write" : "simulation-write";
    audit.record(
        audit.entry(
            actor,
            action,
            variable.name(),
            toJson(variable, current(variable).value()),
            toJson(variable, value)));
    try {
      if (simulation == null) {
        plcs.write(source, variable.toPlc(value));
      } else if (!simulation.hold(source, variable.toPlc(value))) {
        throw Refusal.conflict(
            "the simulation gives it its values; only a static one holds what is written");
      }
    } catch (Refusal refusal) {
      audit.record(actor, action + "-failed", variable.name(), refusal.getMessage());
      throw refusal.at("variable " + Refusal.quote(variable.name()));
    }
  }

  /**
   * Sets a flag back to a raw 0. That is not audited: the samples are the record of a handshake.
   */
  @Override
  public void reset(Variable flag) {
    Variable.Source source = flag.source();
    if (source == null) {
      internal.set(Map.of(flag, Value.of(0)));
      return;
    }
    requireWritable(source);
    SimulatedConnection simulation = connections.simulation(source.connection());
    if (simulation == null) {
      plcs.write(source, Value.of(0));
    } else {
      simulation.hold(source, Value.of(0));
    }
  }

  private void requireWritable(Variable.Source source) {
    if (!plant.leads()) {
      throw Refusal.conflict(
          "the node " + catalogue.node() + " does not lead, and only the leader writes to PLCs");
    }
    connections.requireWritable(source.connection());
  }

  private Sample current(Variable variable) {
    return plant.historian().values().current(variable.name());
  }

  private static @Nullable JsonNode toJson(Variable variable, @Nullable Value value) {
    return value == null ? null : TextNode.valueOf(ValueText.format(variable.type(), value));
  }
}
