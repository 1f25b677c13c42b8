package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.HashedWheelTimer;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.security.Certificate;
import java.security.Security;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.Endpoint;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Driver;
import org.archivar.connector.driver.PlcUrl;
import org.archivar.connector.driver.Session;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.sdk.client.identity.X509IdentityProvider;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfigBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Opens OPC UA sessions. It gives Milo all its threads, so that none of Milo's global ones ever
 * starts.
 */
public final class OpcUaDriver implements Driver {
  private static final long DISCOVERY_TIMEOUT = 5_000;

  private final TrustFolder certificates = new TrustFolder();

  private final ExecutorService threads;

  @GuardedBy("this")
  private @Nullable EventLoopGroup eventLoop;

  @GuardedBy("this")
  private @Nullable HashedWheelTimer timer;

  @GuardedBy("this")
  private boolean providerAdded;

  public OpcUaDriver(ExecutorService threads) {
    this.threads = threads;
  }

  @Override
  public Map<String, String> check(PlcSettings settings) {
    return OpcUaOptions.of(settings).faults();
  }

  @Override
  public Optional<String> check(PlcSettings settings, Point point) {
    return NodeResolver.check(point.address());
  }

  @Override
  public DriverDescription description() {
    return OpcUaOptions.DRIVER;
  }

  public TrustFolder certificates() {
    return certificates;
  }

  @Override
  public Session connect(PlcSettings settings, Session.Inbox inbox) throws PlcException {
    OpcUaOptions options = OpcUaOptions.of(settings);
    long timeout = settings.timeout().toMillis();
    EndpointDescription endpoint = endpoints(options.url(), timeout).strongest(options);
    OwnCertificate own = certificates.own();
    // The channel is keyed to the endpoint's certificate, so only its holder can answer.
    String fingerprint =
        OfferedEndpoints.needsTrust(endpoint)
            ? certificates.requireTrusted(
                OfferedEndpoints.certificate(endpoint)
                    .orElseThrow(
                        () ->
                            new PlcException(
                                PlcException.Reason.REJECTED,
                                "the server shows no valid certificate")))
            : null;
    if (fingerprint != null) {
      provideSignatures();
    }
    OpcUaClientConfigBuilder config =
        OpcUaClientConfig.builder()
            .setEndpoint(endpoint)
            .setApplicationName(LocalizedText.english("Archivar"))
            .setApplicationUri(own.applicationUri())
            .setIdentityProvider(identity(options, own))
            .setSessionName(() -> "Archivar " + settings.name())
            // A PLC has few sessions, and keeps an abandoned one this long.
            .setSessionTimeout(uint(Math.max(30_000, timeout * (settings.retries() + 2))))
            .setRequestTimeout(uint(timeout))
            .setKeepAliveTimeout(uint(timeout))
            .setKeepAliveFailuresAllowed(uint(settings.retries() + 1));
    if (endpoint.getSecurityMode() != MessageSecurityMode.None) {
      config
          .setKeyPair(own.keys())
          .setCertificate(own.certificate())
          .setCertificateChain(own.chain());
    }
    try {
      return OpcUaSession.open(
          MiloCalls.get(() -> OpcUaClient.create(config.build(), transport(timeout))),
          options,
          timeout,
          () -> fingerprint == null || certificates.isTrusted(fingerprint),
          inbox);
    } catch (PlcException e) {
      throw withAdvice(e, options, endpoint, own);
    }
  }

  /**
   * Milo asks for RSA-PSS by a name that only Bouncy Castle knows. The provider is added last, so
   * it replaces no other.
   */
  private synchronized void provideSignatures() {
    if (Security.getProvider(BouncyCastleProvider.PROVIDER_NAME) == null) {
      providerAdded = Security.addProvider(new BouncyCastleProvider()) >= 0;
    }
  }

  private static IdentityProvider identity(OpcUaOptions options, OwnCertificate own) {
    return switch (options.login()) {
      case UserName -> new UsernameProvider(options.user(), options.password());
      case Certificate -> new X509IdentityProvider(own.certificate(), own.keys().getPrivate());
      default -> new AnonymousProvider();
    };
  }

  /**
   * Adds advice, since a server tells little when it refuses a client. Some only close the socket.
   */
  private static PlcException withAdvice(
      PlcException refusal,
      OpcUaOptions options,
      EndpointDescription endpoint,
      OwnCertificate own) {
    String cause = String.valueOf(refusal.getMessage());
    boolean login = cause.matches("Bad_(UserAccessDenied|IdentityToken.*|UserSignatureInvalid)");
    if (login && options.login() != UserTokenType.Certificate) {
      return new PlcException(refusal.reason(), cause + "; check user and password");
    }
    return login
            || (endpoint.getSecurityMode() != MessageSecurityMode.None
                && cause.matches("(?i).*(Security|Certificate|closed|reset).*"))
        ? new PlcException(
            refusal.reason(),
            cause
                + "; the PLC may not yet trust Archivar's certificate "
                + TrustFolder.fingerprint(own.certificate()))
        : refusal;
  }

  private OfferedEndpoints endpoints(String url, long timeout) throws PlcException {
    return new OfferedEndpoints(
        MiloCalls.await(DiscoveryClient.getEndpoints(url, transport(timeout)), 2 * timeout));
  }

  /**
   * Asks only the named server. Those that have registered with it are listed by their URLs, to be
   * asked in turn.
   */
  public List<Endpoint> discover(String named) throws PlcException {
    String url =
        PlcUrl.parse(
                named.contains("://") ? named : OpcUaOptions.URL.scheme() + "://" + named,
                OpcUaOptions.URL)
            .map(OpcUaOptions::text)
            .orElseThrow(
                () ->
                    new PlcException(
                        PlcException.Reason.REJECTED,
                        "expected one host, or a URL such as opc.tcp://plc1:4840"));
    OfferedEndpoints own = endpoints(url, DISCOVERY_TIMEOUT);
    List<Endpoint> found = new ArrayList<>(own.described());
    for (ApplicationDescription server :
        MiloCalls.await(
            DiscoveryClient.findServers(url, transport(DISCOVERY_TIMEOUT)),
            2 * DISCOVERY_TIMEOUT)) {
      if (own.offered().stream()
          .noneMatch(
              endpoint ->
                  Objects.equals(
                      endpoint.getServer().getApplicationUri(), server.getApplicationUri()))) {
        for (String other : requireNonNullElse(server.getDiscoveryUrls(), new String[0])) {
          found.add(
              new Endpoint(
                  requireNonNullElse(server.getApplicationName().text(), ""),
                  other,
                  null,
                  null,
                  List.of(),
                  null));
        }
      }
    }
    return found;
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
    if (providerAdded) {
      Security.removeProvider(BouncyCastleProvider.PROVIDER_NAME);
    }
    if (eventLoop != null && timer != null) {
      eventLoop
          .shutdownGracefully(0, 2, TimeUnit.SECONDS)
          .awaitUninterruptibly(3, TimeUnit.SECONDS);
      timer.stop();
    }
  }
}
