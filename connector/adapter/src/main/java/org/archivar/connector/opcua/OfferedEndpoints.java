package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.connector.api.Endpoint;
import org.archivar.connector.api.PlcException;
import org.eclipse.milo.opcua.stack.core.Stack;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.jspecify.annotations.Nullable;

/** What a server offers, and which of it a connection takes. */
record OfferedEndpoints(List<EndpointDescription> offered) {
  private static final List<SecurityPolicy> WEAKEST_FIRST =
      List.of(
          SecurityPolicy.None,
          SecurityPolicy.Basic128Rsa15,
          SecurityPolicy.Basic256,
          SecurityPolicy.Basic256Sha256,
          SecurityPolicy.Aes128_Sha256_RsaOaep,
          SecurityPolicy.Aes256_Sha256_RsaPss);

  /**
   * The endpoint gets the configured URL, since servers often advertise a name that nobody can
   * resolve.
   */
  EndpointDescription strongest(OpcUaOptions options) throws PlcException {
    List<EndpointDescription> fitting =
        offered.stream()
            .filter(
                endpoint ->
                    strength(endpoint) >= 0
                        && Stack.TCP_UASC_UABINARY_TRANSPORT_URI.equals(
                            requireNonNullElse(
                                endpoint.getTransportProfileUri(),
                                Stack.TCP_UASC_UABINARY_TRANSPORT_URI)))
            // Otherwise an impostor could offer the encrypting mode with a policy that does not
            // encrypt.
            .filter(
                endpoint ->
                    endpoint.getSecurityMode() != MessageSecurityMode.Invalid
                        && (endpoint.getSecurityMode() == MessageSecurityMode.None)
                            == (strength(endpoint) == 0))
            .filter(
                endpoint ->
                    options.security() == null || endpoint.getSecurityMode() == options.security())
            .toList();
    if (fitting.isEmpty()) {
      throw rejected(
          "the server offers no endpoint with this security, only with: "
              + offered.stream()
                  .map(endpoint -> security(endpoint) + " " + policy(endpoint))
                  .distinct()
                  .collect(Collectors.joining(", ")));
    }
    // The security mode is chosen first, so that a kind of login never leads to a weaker mode.
    MessageSecurityMode mode =
        Collections.max(fitting.stream().map(EndpointDescription::getSecurityMode).toList());
    EndpointDescription best =
        fitting.stream()
            .filter(
                endpoint ->
                    endpoint.getSecurityMode() == mode
                        && login(endpoint, options.login()).isPresent())
            .max(Comparator.comparingInt(OfferedEndpoints::strength))
            .orElseThrow(
                () ->
                    rejected(
                        "the server does not take this login, only: "
                            + fitting.stream()
                                .filter(endpoint -> endpoint.getSecurityMode() == mode)
                                .flatMap(endpoint -> logins(endpoint).stream())
                                .distinct()
                                .collect(Collectors.joining(", "))));
    UserTokenPolicy login = login(best, options.login()).orElseThrow();
    if (options.login() == UserTokenType.UserName
        && options.security() == null
        && mode != MessageSecurityMode.SignAndEncrypt
        && strength(best, login) < 1) {
      throw rejected(
          "the server would get the password in clear text; set security: "
              + security(best)
              + " to allow that");
    }
    return new EndpointDescription(
        options.url(),
        best.getServer(),
        best.getServerCertificate(),
        mode,
        best.getSecurityPolicyUri(),
        new UserTokenPolicy[] {login},
        best.getTransportProfileUri(),
        best.getSecurityLevel());
  }

  /** Whether anything secret is entrusted to the holder of the chosen endpoint's certificate. */
  static boolean needsTrust(EndpointDescription chosen) {
    UserTokenPolicy login = requireNonNull(chosen.getUserIdentityTokens())[0];
    return chosen.getSecurityMode() != MessageSecurityMode.None
        || (login.getTokenType() != UserTokenType.Anonymous && strength(chosen, login) > 0);
  }

  static Optional<X509Certificate> certificate(EndpointDescription endpoint) {
    try {
      return endpoint.getServerCertificate().isNullOrEmpty()
          ? Optional.empty()
          : CertificateUtil.decodeCertificates(endpoint.getServerCertificate().bytesOrEmpty())
              .stream()
              .findFirst();
    } catch (UaException e) {
      return Optional.empty();
    }
  }

  List<Endpoint> described() {
    return offered.stream()
        .map(
            endpoint ->
                new Endpoint(
                    requireNonNullElse(endpoint.getServer().getApplicationName().text(), ""),
                    requireNonNullElse(endpoint.getEndpointUrl(), ""),
                    security(endpoint),
                    policy(endpoint),
                    logins(endpoint),
                    certificate(endpoint).map(TrustFolder::fingerprint).orElse(null)))
        .toList();
  }

  private static Optional<UserTokenPolicy> login(EndpointDescription endpoint, UserTokenType type) {
    return Stream.of(requireNonNullElse(endpoint.getUserIdentityTokens(), new UserTokenPolicy[0]))
        .filter(
            login ->
                login.getTokenType() == type
                    && (type == UserTokenType.Anonymous || strength(endpoint, login) >= 0))
        .max(Comparator.comparingInt(login -> strength(endpoint, login)));
  }

  private static List<String> logins(EndpointDescription endpoint) {
    return OpcUaOptions.LOGINS.entrySet().stream()
        .filter(login -> login(endpoint, login.getValue()).isPresent())
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  private static String security(EndpointDescription endpoint) {
    return OpcUaOptions.SECURITIES.entrySet().stream()
        .filter(mode -> mode.getValue() == endpoint.getSecurityMode())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("invalid");
  }

  private static String policy(EndpointDescription endpoint) {
    return String.valueOf(endpoint.getSecurityPolicyUri()).replaceFirst(".*#", "");
  }

  /** Returns -1 for a policy that is not supported. */
  private static int strength(EndpointDescription endpoint) {
    return strength(endpoint.getSecurityPolicyUri());
  }

  private static int strength(EndpointDescription endpoint, UserTokenPolicy login) {
    return requireNonNullElse(login.getSecurityPolicyUri(), "").isEmpty()
        ? strength(endpoint)
        : strength(login.getSecurityPolicyUri());
  }

  private static int strength(@Nullable String policy) {
    return WEAKEST_FIRST.stream()
        .map(SecurityPolicy::getUri)
        .toList()
        .indexOf(requireNonNullElse(policy, ""));
  }

  private static PlcException rejected(String reason) {
    return new PlcException(PlcException.Reason.REJECTED, reason);
  }
}
