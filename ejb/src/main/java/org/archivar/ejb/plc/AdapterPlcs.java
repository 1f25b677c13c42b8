package org.archivar.ejb.plc;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.resource.ResourceException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.archivar.connector.api.BufferedBlock;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.PlcConnection;
import org.archivar.connector.api.PlcConnectionFactory;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Tuning;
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
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Value;
import org.archivar.core.symbols.PlcSymbol;
import org.jspecify.annotations.Nullable;

/** The outbound side of the adapter. */
@ApplicationScoped
public class AdapterPlcs implements Plcs {
  /** The descriptors define this name, because the adapter's name depends on the packaging. */
  private static final String FACTORY = "java:app/archivar/plc";

  @FunctionalInterface
  private interface Question<T> {
    T ask(PlcConnection adapter) throws PlcException;
  }

  @FunctionalInterface
  private interface Command {
    void give(PlcConnection adapter) throws PlcException;
  }

  private PlcConnectionFactory factory;

  /**
   * The factory is not injected: when the EAR is enabled again, Payara checks that before it has
   * bound the name.
   */
  @PostConstruct
  @SuppressWarnings("BanJNDI")
  void lookUp() {
    try {
      factory = InitialContext.doLookup(FACTORY);
    } catch (NamingException e) {
      throw new IllegalStateException(
          FACTORY + " is missing; deploy the EAR under the name archivar", e);
    }
  }

  @Override
  public void keepCertificatesIn(Path folder) throws IOException {
    try (PlcConnection adapter = adapter()) {
      adapter.keepCertificatesIn(folder);
    }
  }

  @Override
  public void configure(List<ConnectionPlan> plans) {
    give(adapter -> adapter.configure(plans.stream().map(AdapterTypes::plc).toList()));
  }

  @Override
  public void prefer(String connection, boolean secondary) {
    give(adapter -> adapter.prefer(connection, secondary));
  }

  @Override
  public <T> T withRules(Function<DriverRules, T> check) {
    return ask(adapter -> check.apply(new AdapterRules(adapter)));
  }

  @Override
  public List<ConnectionStatus> statuses() {
    return ask(PlcConnection::diagnoses).stream().map(AdapterTypes::status).toList();
  }

  @Override
  public Map<String, Long> tuning() {
    Tuning tuning = ask(PlcConnection::tuning);
    return new TreeMap<>(
        Map.of(
            "minReconnectDelay", tuning.minReconnectDelay(),
            "maxReconnectDelay", tuning.maxReconnectDelay(),
            "probeInterval", tuning.probeInterval(),
            "faultRetryInterval", tuning.faultRetryInterval()));
  }

  @Override
  public SampleBatch read(String connection, List<Variable.Source> sources) {
    List<Point> points =
        IntStream.range(0, sources.size())
            .mapToObj(i -> AdapterTypes.point(sources.get(i), i))
            .toList();
    return AdapterTypes.samples(ask(adapter -> adapter.read(connection, points)));
  }

  @Override
  public void write(Variable.Source source, Value raw) {
    give(
        adapter ->
            adapter.write(
                source.connection(),
                AdapterTypes.point(source, 0),
                new PlcValue(raw.bits(), raw.text())));
  }

  @Override
  public PlcBlock readBlock(Variable.Source trigger, long latest) {
    BufferedBlock block =
        ask(
            adapter ->
                adapter.readBlock(trigger.connection(), AdapterTypes.point(trigger, 0), latest));
    return new PlcBlock(
        block.bytes(), AdapterTypes.samples(block.values()).samples(), block.fault());
  }

  @Override
  public List<PlcNode> browse(String connection, @Nullable String parent) {
    return ask(adapter -> adapter.browse(connection, parent)).stream()
        .map(
            node ->
                new PlcNode(
                    node.name(), node.address(), node.variable(), AdapterTypes.type(node.type())))
        .toList();
  }

  @Override
  public List<PlcSymbol> symbols(String connection, @Nullable String parent) {
    return AdapterTypes.symbols(ask(adapter -> adapter.symbols(connection, parent)));
  }

  @Override
  public boolean takesDeclarations(String driver) {
    return ask(PlcConnection::drivers).stream()
        .anyMatch(
            each -> each.name().equals(driver) && each.can(DriverDescription.Ability.DECLARES));
  }

  @Override
  public List<PlcSymbol> declared(Connection connection, String declarations) {
    return AdapterTypes.symbols(
        ask(
            adapter ->
                adapter.declared(AdapterTypes.settings(connection.declaring(declarations)))));
  }

  @Override
  public List<ServerEndpoint> discover(String url) {
    return ask(adapter -> adapter.discover(url)).stream()
        .map(
            each ->
                new ServerEndpoint(
                    each.server(),
                    each.url(),
                    each.security(),
                    each.policy(),
                    each.logins(),
                    each.fingerprint()))
        .toList();
  }

  @Override
  public List<PlcCertificate> certificates() throws IOException {
    return ask(PlcConnection::trustList).entries().stream()
        .map(
            each ->
                new PlcCertificate(
                    each.fingerprint(),
                    PlcCertificate.Trust.valueOf(each.standing().name()),
                    each.certificate()))
        .toList();
  }

  @Override
  public void trustCertificate(String fingerprint) throws IOException {
    ask(PlcConnection::trustList).trust(fingerprint);
  }

  @Override
  public void removeCertificate(String fingerprint) throws IOException {
    ask(PlcConnection::trustList).remove(fingerprint);
  }

  private void give(Command command) {
    ask(
        adapter -> {
          command.give(adapter);
          return command;
        });
  }

  private <T> T ask(Question<T> question) {
    try (PlcConnection adapter = adapter()) {
      return question.ask(adapter);
    } catch (PlcException e) {
      throw AdapterTypes.refusal(e);
    }
  }

  private PlcConnection adapter() {
    try {
      return factory.getConnection();
    } catch (ResourceException e) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE, "the PLC adapter is not available: " + e.getMessage());
    }
  }
}
