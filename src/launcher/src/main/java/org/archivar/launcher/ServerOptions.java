package org.archivar.launcher;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.ZoneId;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.launcher.terminal.ProcessContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options of {@code serve} and {@code demo}, and what can be checked of them before a server
 * boots.
 */
final class ServerOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder. Default: data, or demo-data for the demo.")
  @Nullable Path data;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The one port to listen on. Default: 8080.")
  int port = 8080;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Default: 127.0.0.1.")
  String bind = "127.0.0.1";

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A configuration (YAML, JSON or XML) to merge in at the start.")
  @Nullable Path config;

  @Mixin TlsOptions tls;

  @Mixin CatalogueOptions catalogue;

  @Mixin PairOptions pair;

  final ProcessContext context;

  ServerOptions(ProcessContext context) {
    this.context = context;
  }

  Path dataFolder(String otherwise) {
    return requireNonNullElse(data, context.workingFolder().resolve(otherwise))
        .toAbsolutePath()
        .normalize();
  }

  InetAddress address() {
    try {
      return InetAddress.getByName(bind);
    } catch (UnknownHostException e) {
      throw Refusal.invalid("--bind " + Refusal.quote(bind) + " is not an address");
    }
  }

  void checkPort() {
    if (port < 1 || port > 65_535) {
      throw Refusal.invalid("--port must be from 1 to 65535");
    }
    try (ServerSocket unused = new ServerSocket(port, 1, address())) {
      return;
    } catch (IOException e) {
      throw Refusal.conflict(
          "cannot listen on port "
              + port
              + " of "
              + bind
              + " ("
              + e.getMessage()
              + "); choose another with --port or --bind");
    }
  }

  /** Only a document that stands alone can be checked whole here; the server checks the rest. */
  void checkConfig(boolean standsAlone) throws IOException {
    if (config == null) {
      return;
    }
    try {
      ObjectNode document = DocumentSyntax.readWithEnvironment(config);
      if (standsAlone) {
        ConfigDocument.initial(ZoneId.systemDefault()).merge(document, DriverRules.NONE);
      }
    } catch (Refusal refusal) {
      throw refusal.at(config.toString());
    }
  }

  String url() {
    String host = address().isAnyLocalAddress() ? "127.0.0.1" : bind;
    return (tls.isOn() ? "https://" : "http://")
        + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
        + ":"
        + port
        + "/archivar/";
  }
}
