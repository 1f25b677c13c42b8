package org.archivar.connector.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.HashedWheelTimer;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.driver.Driver;
import org.archivar.connector.driver.Session;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfigBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Opens OPC UA sessions. It gives Milo all its threads, so that none of Milo's global ones ever
 * starts.
 */
public final class OpcUaDriver implements Driver {
  private static final int DEFAULT_PORT = 4840;

  private final ExecutorService threads;
  private @Nullable EventLoopGroup eventLoop;
  private @Nullable HashedWheelTimer timer;

  public OpcUaDriver(ExecutorService threads) {
    this.threads = threads;
  }

  @Override
  public Map<String, String> check(PlcSettings settings) {
    return OpcUaOptions.of(settings).faults();
  }

  @Override
  public Optional<String> checkAddress(String address) {
    return Addresses.check(address);
  }

  @Override
  public Session connect(PlcSettings settings, Session.Inbox inbox) throws PlcException {
    OpcUaOptions options = OpcUaOptions.of(settings);
    long timeout = settings.timeout().toMillis();
    Consumer<OpcTcpClientTransportConfigBuilder> transport = transport(timeout);
    String url =
        settings
            .url()
            .replaceFirst("^(opc\\.tcp://(?:\\[[^]]*]|[^/:]+))(?=/|$)", "$1:" + DEFAULT_PORT);
    List<EndpointDescription> endpoints =
        Calls.await(DiscoveryClient.getEndpoints(url, transport), 2 * timeout);
    OpcUaClientConfig config =
        OpcUaClientConfig.builder()
            .setEndpoint(choose(endpoints, url, options))
            .setApplicationName(LocalizedText.english("Archivar"))
            .setApplicationUri("urn:archivar:historian")
            .setSessionName(() -> "Archivar " + settings.name())
            // A PLC has few sessions, and keeps an abandoned one this long.
            .setSessionTimeout(uint(Math.max(30_000, timeout * (settings.retries() + 2))))
            .setRequestTimeout(uint(timeout))
            .setKeepAliveTimeout(uint(timeout))
            .setKeepAliveFailuresAllowed(uint(settings.retries() + 1))
            .build();
    return OpcUaSession.open(
        Calls.get(() -> OpcUaClient.create(config, transport)), options, timeout, inbox);
  }

  /**
   * The endpoint gets the configured URL, since servers often advertise a name that nobody can
   * resolve.
   */
  private static EndpointDescription choose(
      List<EndpointDescription> endpoints, String url, OpcUaOptions options) throws PlcException {
    if (!options.securityWaived()
        && endpoints.stream()
            .anyMatch(endpoint -> endpoint.getSecurityMode() != MessageSecurityMode.None)) {
      throw new PlcException(
          PlcException.Reason.REJECTED,
          "the server offers signing or encryption, which is not supported; set security: none to"
              + " connect without");
    }
    EndpointDescription open =
        endpoints.stream()
            .filter(endpoint -> endpoint.getSecurityMode() == MessageSecurityMode.None)
            .findFirst()
            .orElseThrow(
                () ->
                    new PlcException(
                        PlcException.Reason.REJECTED,
                        "the server has no endpoint without security; enable one in the PLC"));
    return new EndpointDescription(
        url,
        open.getServer(),
        open.getServerCertificate(),
        open.getSecurityMode(),
        open.getSecurityPolicyUri(),
        open.getUserIdentityTokens(),
        open.getTransportProfileUri(),
        open.getSecurityLevel());
  }

  private synchronized Consumer<OpcTcpClientTransportConfigBuilder> transport(long timeout) {
    if (eventLoop == null || timer == null) {
      eventLoop = new NioEventLoopGroup(2, threads);
      timer = new HashedWheelTimer(new DefaultThreadFactory("archivar-opcua-timer", true));
    }
    EventLoopGroup loop = eventLoop;
    HashedWheelTimer wheel = timer;
    return builder ->
        builder
            .setExecutor(threads)
            .setEventLoop(loop)
            .setScheduledExecutor(loop)
            .setWheelTimer(wheel)
            .setConnectTimeout(uint(timeout))
            .setAcknowledgeTimeout(uint(timeout));
  }

  @Override
  public synchronized void close() {
    if (eventLoop != null && timer != null) {
      eventLoop
          .shutdownGracefully(0, 2, TimeUnit.SECONDS)
          .awaitUninterruptibly(3, TimeUnit.SECONDS);
      timer.stop();
    }
  }
}
