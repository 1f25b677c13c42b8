package org.archivar.demo;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** An OPC UA server without security, on loopback. */
public final class LoopbackServer implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final int port;
  private final OpcUaServer server;

  public LoopbackServer() throws IOException {
    this(freePort());
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  public LoopbackServer(int port) {
    this.port = port;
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
  }

  /** Begins to serve the namespace, and returns it. */
  public <N extends ManagedNamespaceWithLifecycle> N start(Function<OpcUaServer, N> make) {
    N namespace = make.apply(server);
    namespace.startup();
    server.startup().join();
    return namespace;
  }

  public String url() {
    return "opc.tcp://" + LOOPBACK + ":" + port;
  }

  @Override
  public void close() {
    server.shutdown().join();
  }
}
