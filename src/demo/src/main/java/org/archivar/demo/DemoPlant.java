package org.archivar.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** Runs the reactor's OPC UA server on a free loopback port. */
public final class DemoPlant implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int SCAN_MILLIS = 200;

  private final int port;
  private final OpcUaServer server;
  private final ScheduledExecutorService scans = Executors.newSingleThreadScheduledExecutor();

  public DemoPlant() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    EndpointConfig endpoint =
        EndpointConfig.newBuilder()
            .setBindAddress(LOOPBACK)
            .setHostname(LOOPBACK)
            .setBindPort(port)
            .addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS)
            .build();
    server =
        new OpcUaServer(
            OpcUaServerConfig.builder()
                .setApplicationUri("urn:archivar:demo")
                .setApplicationName(LocalizedText.english("Archivar demo plant"))
                .setEndpoints(Set.of(endpoint))
                .setCertificateManager(
                    new DefaultCertificateManager(new MemoryCertificateQuarantine()))
                .build(),
            profile -> new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
    ReactorNamespace reactor = new ReactorNamespace(server);
    reactor.startup();
    server.startup().join();
    var unused =
        scans.scheduleAtFixedRate(
            () -> reactor.scan(SCAN_MILLIS / 1000.0), 0, SCAN_MILLIS, TimeUnit.MILLISECONDS);
  }

  public String url() {
    return "opc.tcp://" + LOOPBACK + ":" + port;
  }

  /** The configuration document that records this plant. */
  public String configuration() throws IOException {
    try (InputStream yaml = requireNonNull(DemoPlant.class.getResourceAsStream("plant.yaml"))) {
      return new String(yaml.readAllBytes(), UTF_8).replace("PORT", Integer.toString(port));
    }
  }

  @Override
  public void close() {
    scans.shutdownNow();
    server.shutdown().join();
  }
}
