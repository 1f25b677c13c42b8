package org.archivar.core.plc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.PlcBlock;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Value;
import org.archivar.core.symbols.PlcSymbol;
import org.jspecify.annotations.Nullable;

/**
 * The way out to the PLCs. A request that fails is refused with a {@link
 * org.archivar.core.base.Refusal}.
 */
public interface Plcs {
  /** Names the folder of the trust list. It is called once, before anything else. */
  void keepCertificatesIn(Path folder) throws IOException;

  /** Makes these the connections. One whose plan is unchanged goes on undisturbed. */
  void configure(List<ConnectionPlan> plans);

  /** Which PLC of a redundant pair is read while both are up. */
  void prefer(String connection, boolean secondary);

  /** Runs a check with what the drivers know. The rules are valid only during the check. */
  <T> T withRules(Function<DriverRules, T> check);

  List<ConnectionStatus> statuses();

  /**
   * The settings that the server's administrator has given the adapter, in milliseconds by name.
   */
  Map<String, Long> tuning();

  /** Asks a PLC itself. The raw samples are keyed by their place in the list of sources. */
  SampleBatch read(String connection, List<Variable.Source> sources);

  void write(Variable.Source source, Value raw);

  /** Reads the block that begins with the trigger. It may hold no time after {@code latest}. */
  PlcBlock readBlock(Variable.Source trigger, long latest);

  List<PlcNode> browse(String connection, @Nullable String parent);

  /** All symbols that the PLC offers below the parent. */
  List<PlcSymbol> symbols(String connection, @Nullable String parent);

  /** Whether the driver knows its variables from declarations in text, rather than from the PLC. */
  boolean takesDeclarations(String driver);

  /** The symbols of a connection whose variables are declared in text. */
  List<PlcSymbol> declared(Connection connection, String declarations);

  List<ServerEndpoint> discover(String url);

  List<PlcCertificate> certificates() throws IOException;

  void trustCertificate(String fingerprint) throws IOException;

  void removeCertificate(String fingerprint) throws IOException;
}
