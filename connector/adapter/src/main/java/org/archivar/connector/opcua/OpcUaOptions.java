package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Map;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.driver.Options;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a connection that only this driver knows.
 *
 * @param url with its port
 * @param security null for the strongest that the server offers
 */
record OpcUaOptions(
    String url,
    @Nullable MessageSecurityMode security,
    UserTokenType login,
    String user,
    String password,
    Duration publishInterval,
    Duration samplingInterval,
    int queueSize,
    Map<String, String> faults) {
  static final String SCHEME = "opc.tcp";
  static final int DEFAULT_PORT = 4840;
  static final Map<String, MessageSecurityMode> SECURITIES =
      Map.of(
          "none",
          MessageSecurityMode.None,
          "sign",
          MessageSecurityMode.Sign,
          "encrypt",
          MessageSecurityMode.SignAndEncrypt);
  static final Map<String, UserTokenType> LOGINS =
      Map.of(
          "anonymous",
          UserTokenType.Anonymous,
          "user",
          UserTokenType.UserName,
          "certificate",
          UserTokenType.Certificate);

  static OpcUaOptions of(PlcSettings settings) {
    Options options = new Options(settings);
    String user = options.text("user");
    String password = options.text("password");
    String login =
        options.text("login") == null && user != null
            ? "user"
            : options.choice("login", "anonymous", "user", "certificate");
    if (login.equals("user") == (user == null)) {
      options.fault("user", user == null ? "is missing" : "has no effect with login: " + login);
    } else if (password != null && user == null) {
      options.fault("password", "has no effect without user");
    }
    return new OpcUaOptions(
        text(options.url(SCHEME, DEFAULT_PORT, true)),
        SECURITIES.get(options.choice("security", "strongest", "encrypt", "sign", "none")),
        requireNonNull(LOGINS.get(login)),
        requireNonNullElse(user, ""),
        requireNonNullElse(password, ""),
        options.duration("publishInterval", Duration.ofMinutes(1), Duration.ofMillis(100)),
        options.duration("samplingInterval", Duration.ofMinutes(1), Duration.ZERO),
        // A queue of one drops changes without saying so.
        options.number("queueSize", 2, 1_000_000, 10_000),
        options.faults());
  }

  static String text(Options.Url url) {
    return SCHEME + "://" + url.host() + ":" + url.port() + url.path();
  }

  /** Without the password. */
  @Override
  public String toString() {
    return url;
  }
}
