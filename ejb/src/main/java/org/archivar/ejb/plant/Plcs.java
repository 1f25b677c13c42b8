package org.archivar.ejb.plant;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.resource.ResourceException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.connector.api.BufferedBlock;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.Endpoint;
import org.archivar.connector.api.Plc;
import org.archivar.connector.api.PlcConnection;
import org.archivar.connector.api.PlcConnectionFactory;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Symbol;
import org.archivar.connector.api.TrustList;
import org.archivar.connector.api.Tuning;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.PlcBlock;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Value;
import org.jspecify.annotations.Nullable;

/** The outbound side of the adapter, in the configuration's terms. */
@ApplicationScoped
public class Plcs {
  /** Defined in the descriptors, because the adapter's name depends on the packaging. */
  private static final String FACTORY = "java:app/archivar/plc";

  private PlcConnectionFactory factory;

  /**
   * Not injected: when the EAR is enabled again, Payara checks that before it has bound the name.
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

  @FunctionalInterface
  private interface Request<T> {
    T to(PlcConnection adapter) throws PlcException;
  }

  void open() throws IOException {
    try (PlcConnection adapter = adapter()) {
      adapter.keepCertificatesIn(DataFolder.certificates());
    }
  }

  void configure(List<Plc> plcs) {
    try (PlcConnection adapter = adapter()) {
      adapter.configure(plcs);
    }
  }

  void prefer(String connection, boolean secondary) {
    ask(
        adapter -> {
          adapter.prefer(connection, secondary);
          return secondary;
        });
  }

  <T> T withRules(Function<DriverRules, T> check) {
    return ask(adapter -> check.apply(PlcTerms.rules(adapter)));
  }

  public List<Diagnosis> diagnoses() {
    return ask(PlcConnection::diagnoses);
  }

  public Tuning tuning() {
    return ask(PlcConnection::tuning);
  }

  public TrustList trustList() {
    return ask(PlcConnection::trustList);
  }

  void write(Variable.Source source, Value raw) {
    ask(
        adapter -> {
          adapter.write(
              source.connection(), PlcTerms.point(source), new PlcValue(raw.bits(), raw.text()));
          return raw;
        });
  }

  /** Asks the PLCs themselves, not the process image. An internal variable's place is left null. */
  @Nullable Sample[] read(List<Variable> variables) {
    Map<String, List<Point>> points = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      Variable.Source source = variables.get(i).source();
      if (source != null) {
        points
            .computeIfAbsent(source.connection(), name -> new ArrayList<>())
            .add(PlcTerms.point(variables.get(i), i, false));
      }
    }
    @Nullable Sample[] samples = new Sample[variables.size()];
    points.forEach(
        (connection, own) -> {
          SampleBatch read = PlcTerms.samples(ask(adapter -> adapter.read(connection, own)));
          IntStream.range(0, read.size())
              .forEach(
                  row ->
                      samples[read.key(row)] =
                          variables.get(read.key(row)).fromPlc(read.samples().get(row)));
        });
    return samples;
  }

  PlcBlock readBlock(Variable.Source trigger, long latest) {
    BufferedBlock block =
        ask(adapter -> adapter.readBlock(trigger.connection(), PlcTerms.point(trigger), latest));
    return new PlcBlock(block.bytes(), PlcTerms.samples(block.values()).samples(), block.fault());
  }

  public List<BrowseEntry> browse(String connection, @Nullable String parent) {
    return ask(adapter -> adapter.browse(connection, parent));
  }

  public List<Symbol> symbols(String connection, @Nullable String parent) {
    return ask(adapter -> adapter.symbols(connection, parent));
  }

  /** The variables of a network variable list. */
  public List<Symbol> declared(Connection connection, String declarations) {
    return ask(adapter -> adapter.declared(PlcTerms.settings(connection.declaring(declarations))));
  }

  public List<Endpoint> discover(String url) {
    return ask(adapter -> adapter.discover(url));
  }

  private <T> T ask(Request<T> request) {
    try (PlcConnection adapter = adapter()) {
      return request.to(adapter);
    } catch (PlcException e) {
      throw PlcTerms.refusal(e);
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
