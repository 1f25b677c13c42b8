package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.DriverDescription.Ability;
import org.archivar.connector.api.DriverDescription.UrlForm;
import org.archivar.connector.api.DriverLabel;
import org.archivar.connector.api.DriverOption;
import org.archivar.connector.api.DriverOption.Secrecy;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.driver.OptionBuilder;
import org.archivar.connector.driver.OptionReader;
import org.archivar.connector.driver.PlcUrl;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.jspecify.annotations.Nullable;

/**
 * The options of the OPC UA driver: their declarations, and their values for one connection.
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
  private static final DriverOption SECURITY =
      OptionBuilder.choice("security")
          .or("strongest", "strongest offered", "stärkste angebotene")
          .or("encrypt", "sign and encrypt", "signieren und verschlüsseln")
          .or("sign", "sign", "signieren")
          .or("none", "none", "keine")
          .byDefault("strongest")
          .secrecy(Secrecy.GUARDS_SECRET)
          .label("Security", "Sicherheit")
          .describedAs(
              "how messages are protected. Default: the strongest that the server offers.");
  private static final DriverOption LOGIN =
      OptionBuilder.choice("login", "anonymous", "user", "certificate")
          .label("Login", "Anmeldung")
          .describedAs("how to log in. Default: user if there is one, else anonymous.");
  private static final DriverOption USER =
      OptionBuilder.scalar("user")
          .secrecy(Secrecy.GUARDS_SECRET)
          .label("User", "Benutzer")
          .describedAs("the user's name.");
  private static final DriverOption PASSWORD =
      OptionBuilder.scalar("password")
          .secrecy(Secrecy.SECRET)
          .label("Password", "Passwort")
          .describedAs(
              "the user's password. Write-only. In a file, ${NAME} stands for a variable of the"
                  + " environment.");
  private static final DriverOption PUBLISH_INTERVAL =
      OptionBuilder.duration("publishInterval", Duration.ofMinutes(1))
          .byDefault(Duration.ofMillis(100))
          .label("Publish interval", "Sendeintervall")
          .describedAs("how often the PLC sends queued changes. Default: {default}.");
  private static final DriverOption SAMPLING_INTERVAL =
      OptionBuilder.duration("samplingInterval", Duration.ofMinutes(1))
          .byDefault(Duration.ZERO)
          .label("Sampling interval", "Abtastintervall")
          .describedAs(
              "how often the PLC looks for changes. Default: {default}, as often as it can.");

  /** The least size is 2, since a queue of one drops changes without saying so. */
  private static final DriverOption QUEUE_SIZE =
      OptionBuilder.integer("queueSize", 2, 1_000_000)
          .byDefault(10_000)
          .label("Queue size", "Länge der Warteschlange")
          .describedAs(
              "how many changes of a variable the PLC is asked to hold until they are fetched."
                  + " Default: {default}.");

  static final UrlForm URL = new UrlForm("opc.tcp", 4840, true, "opc.tcp://plc:4840");

  static final DriverDescription DRIVER =
      new DriverDescription(
          "opcua",
          DriverLabel.of("OPC UA"),
          URL,
          Set.of(
              Ability.REPORTS,
              Ability.POLLS,
              Ability.WRITES,
              Ability.MEMORY,
              Ability.STRUCTURES,
              Ability.BROWSES),
          List.of(
              SECURITY, LOGIN, USER, PASSWORD, PUBLISH_INTERVAL, SAMPLING_INTERVAL, QUEUE_SIZE));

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
    OptionReader options = new OptionReader(settings, DRIVER);
    String user = options.text(USER);
    String password = options.text(PASSWORD);
    String login = options.text(LOGIN) == null && user != null ? "user" : options.choice(LOGIN);
    if (login.equals("user") == (user == null)) {
      options.fault(USER, user == null ? "is missing" : "has no effect with login: " + login);
    } else if (password != null && user == null) {
      options.fault(PASSWORD, "has no effect without user");
    }
    return new OpcUaOptions(
        text(options.url()),
        SECURITIES.get(options.choice(SECURITY)),
        requireNonNull(LOGINS.get(login)),
        requireNonNullElse(user, ""),
        requireNonNullElse(password, ""),
        options.duration(PUBLISH_INTERVAL),
        options.duration(SAMPLING_INTERVAL),
        options.integer(QUEUE_SIZE),
        options.faults());
  }

  static String text(PlcUrl url) {
    return URL.scheme() + "://" + url.host() + ":" + url.port() + url.path();
  }

  /** Leaves the password out. */
  @Override
  public String toString() {
    return url;
  }
}
