package org.archivar.ejb.plant;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;
import org.jspecify.annotations.Nullable;

/** Reads variables from their PLCs and writes to them, or to what simulates them. */
@ApplicationScoped
public class PlcAccess {
  @Inject private Plant plant;
  @Inject private Plcs plcs;
  @Inject private Switchboard switchboard;
  @Inject private Catalogue catalogue;

  /** What the variables hold now: for those in PLCs, by the PLCs' own word. */
  public List<Sample> read(List<Variable> variables) {
    @Nullable Sample[] fromPlcs = plcs.read(variables);
    return IntStream.range(0, variables.size())
        .mapToObj(
            i ->
                fromPlcs[i] != null
                    ? fromPlcs[i]
                    : plant.historian().current(variables.get(i).name()))
        .toList();
  }

  /** Refuses what is known to fail, so that a caller can check several writes before making any. */
  public void check(Variable variable, Value value) {
    variable.toPlc(value);
    try {
      plant.requireLead();
      switchboard.requireWritable(
          plant
              .historian()
              .configuration()
              .connection(requireNonNull(variable.source()).connection()));
    } catch (Refusal refusal) {
      throw refusal.at("variable " + Refusal.quote(variable.name()));
    }
  }

  /**
   * The value is in engineering units. Audited first, so that no write reaches a PLC without a
   * record.
   */
  public void write(String actor, Variable variable, Value value) {
    check(variable, value);
    Variable.Source source = requireNonNull(variable.source());
    SimulatedConnection simulation = switchboard.simulation(source.connection());
    String action = simulation == null ? "plc-write" : "simulation-write";
    JsonNode before = shown(variable, plant.historian().current(variable.name()).value());
    catalogue.write(
        new AuditEntry(actor, action, variable.name(), before, shown(variable, value))::append);
    try {
      if (simulation == null) {
        plcs.write(source, variable.toPlc(value));
      } else if (!simulation.hold(source, variable.toPlc(value))) {
        throw Refusal.conflict(
            "the simulation gives it its values; only a static one holds what is written");
      }
    } catch (Refusal refusal) {
      catalogue.write(
          new AuditEntry(
                  actor,
                  action + "-failed",
                  variable.name(),
                  null,
                  TextNode.valueOf(refusal.getMessage()))
              ::append);
      throw refusal.at("variable " + Refusal.quote(variable.name()));
    }
  }

  /**
   * Sets a flag back to a raw 0. Not audited: the samples themselves are the record of a handshake.
   */
  void reset(Variable.Source flag) {
    plant.requireLead();
    SimulatedConnection simulation = switchboard.simulation(flag.connection());
    if (simulation != null) {
      simulation.hold(flag, Value.of(0));
    } else {
      switchboard.requireWritable(plant.historian().configuration().connection(flag.connection()));
      plcs.write(flag, Value.of(0));
    }
  }

  private static @Nullable JsonNode shown(Variable variable, @Nullable Value value) {
    return value == null ? null : TextNode.valueOf(ValueText.format(variable.type(), value));
  }
}
