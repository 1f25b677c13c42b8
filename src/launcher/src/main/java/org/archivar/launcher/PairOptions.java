package org.archivar.launcher;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.tls.CaFile;
import org.archivar.core.pair.PairSettings;
import org.archivar.launcher.terminal.ProcessContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a server a node of a standby pair. */
final class PairOptions {
  @Option(
      names = "--node",
      paramLabel = "NAME",
      description = "This server's name in a standby pair. Default: ARCHIVAR_NODE.")
  private @Nullable String node;

  @Option(
      names = "--partner",
      paramLabel = "URL",
      description =
          "The other node, as in https://historian-b:8080/archivar; none dissolves the pair."
              + " Default: ARCHIVAR_PARTNER.")
  private @Nullable String partner;

  @Option(
      names = "--partner-ca-file",
      paramLabel = "FILE",
      description =
          "PEM certificates by which the partner is trusted. Default: ARCHIVAR_PARTNER_CA_FILE,"
              + " else Java's.")
  private @Nullable Path caFile;

  private final ProcessContext context;

  PairOptions(ProcessContext context) {
    this.context = context;
  }

  /** Checks the options, and returns them as the server's environment variables. */
  Map<String, String> environment(boolean hasCatalogue) throws IOException {
    String name = given(node, PairSettings.NODE_VARIABLE);
    String url = given(partner, PairSettings.PARTNER_VARIABLE);
    String certificates =
        given(caFile == null ? null : caFile.toString(), PairSettings.CA_FILE_VARIABLE);
    if (name.isEmpty() != url.isEmpty() && !url.equals(PairSettings.NONE)) {
      throw Refusal.invalid("--node and --partner need each other");
    }
    if (PairSettings.of(name, url) != null && !hasCatalogue) {
      throw Refusal.invalid(
          "the nodes of a pair share a catalogue in PostgreSQL; give --catalogue");
    }
    if (!certificates.isEmpty()) {
      if (!url.startsWith("https:")) {
        throw Refusal.invalid("--partner-ca-file needs a --partner that begins with https");
      }
      certificates = Path.of(certificates).toAbsolutePath().toString();
      CaFile.trust(Path.of(certificates));
    }
    return Map.of(
        PairSettings.NODE_VARIABLE,
        name,
        PairSettings.PARTNER_VARIABLE,
        url,
        PairSettings.CA_FILE_VARIABLE,
        certificates);
  }

  private String given(@Nullable String option, String variable) {
    return requireNonNullElse(option, context.variable(variable)).strip();
  }
}
