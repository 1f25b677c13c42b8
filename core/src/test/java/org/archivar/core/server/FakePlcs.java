package org.archivar.core.server;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;
import org.archivar.core.plc.ConnectionPlan;
import org.archivar.core.plc.ConnectionStatus;
import org.archivar.core.plc.PlcCertificate;
import org.archivar.core.plc.PlcNode;
import org.archivar.core.plc.Plcs;
import org.archivar.core.plc.ServerEndpoint;
import org.archivar.core.recording.PlcBlock;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.symbols.PlcSymbol;

/** PLCs that hold what is written to them, and have no symbols or certificates. */
public final class FakePlcs implements Plcs {
  public List<ConnectionPlan> plans = List.of();
  public final Map<String, Value> memory = new LinkedHashMap<>();
  public final Set<String> refusedAddresses = new HashSet<>();

  @Override
  public void keepCertificatesIn(Path folder) {}

  @Override
  public void configure(List<ConnectionPlan> next) {
    plans = next;
  }

  @Override
  public void prefer(String connection, boolean secondary) {}

  @Override
  public <T> T withRules(Function<DriverRules, T> check) {
    return check.apply(DriverRules.NONE);
  }

  @Override
  public List<ConnectionStatus> statuses() {
    return plans.stream()
        .map(
            plan ->
                new ConnectionStatus(
                    plan.connection().name(),
                    plan.stopped()
                        ? ConnectionStatus.Phase.STOPPED
                        : ConnectionStatus.Phase.RUNNING,
                    null,
                    null,
                    plan.inputs().size(),
                    Map.of(),
                    new ConnectionStatus.Redundancy(true, false, true, false),
                    new ConnectionStatus.Counters(0, 0, 0, null, null, 0, 0, 0, 0)))
        .toList();
  }

  @Override
  public Map<String, Long> tuning() {
    return Map.of();
  }

  @Override
  public SampleBatch read(String connection, List<Variable.Source> sources) {
    SampleBatch values = new SampleBatch(sources.size());
    for (int i = 0; i < sources.size(); i++) {
      values.add(i, new Sample(0, memory.get(sources.get(i).address()), Status.SPONT));
    }
    return values;
  }

  @Override
  public void write(Variable.Source source, Value raw) {
    if (refusedAddresses.contains(source.address())) {
      throw Refusal.invalid("the PLC says no");
    }
    memory.put(source.address(), raw);
  }

  @Override
  public PlcBlock readBlock(Variable.Source trigger, long latest) {
    throw Refusal.invalid("this PLC has no buffers");
  }

  @Override
  public List<PlcNode> browse(String connection, String parent) {
    return List.of();
  }

  @Override
  public List<PlcSymbol> symbols(String connection, String parent) {
    return List.of();
  }

  @Override
  public boolean takesDeclarations(String driver) {
    return false;
  }

  @Override
  public List<PlcSymbol> declared(Connection connection, String declarations) {
    return List.of();
  }

  @Override
  public List<ServerEndpoint> discover(String url) {
    throw new Refusal(Refusal.Reason.UNREACHABLE, "nobody answers at " + url);
  }

  @Override
  public List<PlcCertificate> certificates() {
    return List.of();
  }

  @Override
  public void trustCertificate(String fingerprint) {}

  @Override
  public void removeCertificate(String fingerprint) {}
}
