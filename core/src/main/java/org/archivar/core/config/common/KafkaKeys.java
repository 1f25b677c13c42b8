package org.archivar.core.config.common;

import static org.archivar.core.keys.Key.Trait.GUARDS_SECRET;
import static org.archivar.core.keys.Key.Trait.SECRET;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.KafkaTopic;
import org.jspecify.annotations.Nullable;

/** The keys of a Kafka topic and of the way to it, for publishing and for consuming. */
public final class KafkaKeys {
  private static final Pattern BROKER =
      Pattern.compile("(?:[\\w.-]+|\\[[\\da-fA-F:.]+]):([1-9]\\d{0,4})");

  private static final Key<String> BROKERS =
      Key.of(
              "brokers",
              Types.STRING.checked(KafkaKeys::brokers),
              "Brokers",
              "Broker",
              "Some of the cluster's brokers, such as kafka1:9092,kafka2:9092.")
          .required()
          .with(GUARDS_SECRET);
  private static final Key<String> TOPIC =
      Key.of(
              "topic",
              Types.TEXT.withLength(1, 249).checked(KafkaKeys::topicName),
              "Topic",
              "Topic",
              "The topic's name.")
          .required();
  private static final Key<Boolean> TLS =
      Key.of("tls", Types.FLAG, "TLS", "TLS", "Connect with TLS.").with(GUARDS_SECRET);
  private static final Key<Path> CA_FILE =
      Key.of(
              "caFile",
              Types.ABSOLUTE_PATH,
              "Trusted certificates",
              "Vertraute Zertifikate",
              "The absolute path of a PEM file with the certificates to trust. Default: those that"
                  + " the server trusts.")
          .with(GUARDS_SECRET);
  private static final Key<Path> KEY_FILE =
      Key.of(
          "keyFile",
          Types.ABSOLUTE_PATH,
          "Own key and certificate",
          "Eigener Schlüssel mit Zertifikat",
          "The absolute path of a PEM file with this node's private key and certificate, for"
              + " brokers that ask for one.");
  private static final Key<String> MECHANISM =
      Key.of(
              "mechanism",
              Types.oneOf("scram-sha-512", "scram-sha-256", "plain"),
              "SASL mechanism",
              "SASL-Verfahren",
              "The SASL mechanism of the login.")
          .orElse("scram-sha-512")
          .with(GUARDS_SECRET);
  private static final Key<String> USER =
      Key.of("user", Types.TEXT, "User", "Benutzer", "The SASL user.").with(GUARDS_SECRET);
  private static final Key<String> PASSWORD =
      Key.of("password", Types.TEXT, "Password", "Passwort", "The SASL password.").with(SECRET);

  public static final List<Key<?>> KEYS =
      List.of(BROKERS, TOPIC, TLS, CA_FILE, KEY_FILE, MECHANISM, USER, PASSWORD);

  private KafkaKeys() {}

  public static KafkaTopic read(Fields fields) {
    fields.require(BROKERS, TOPIC);
    KafkaTopic topic =
        new KafkaTopic(
            fields.get(BROKERS),
            fields.get(TOPIC),
            fields.get(TLS),
            fields.find(CA_FILE).orElse(null),
            fields.find(KEY_FILE).orElse(null),
            login(fields));
    if (!topic.tls()) {
      fields.refuse("has no effect without tls: true", CA_FILE, KEY_FILE);
    }
    return topic;
  }

  private static KafkaTopic.@Nullable Login login(Fields fields) {
    String mechanism = fields.get(MECHANISM);
    String user = fields.get(USER);
    String password = fields.get(PASSWORD);
    SecretReference.refuse(fields, PASSWORD);
    if (fields.given(MECHANISM, USER, PASSWORD).isEmpty()) {
      return null;
    }
    if (user.isEmpty()) {
      fields.fault(USER, "is missing");
    } else if (password.isEmpty()) {
      fields.fault(
          PASSWORD,
          "is missing; a stored one is kept only for the same brokers, user, mechanism and TLS");
    }
    return new KafkaTopic.Login(mechanism.toUpperCase(Locale.ROOT), user, password);
  }

  private static String brokers(String text) {
    List<String> brokers = Stream.of(text.split(",", -1)).map(String::strip).toList();
    if (!brokers.stream()
        .map(BROKER::matcher)
        .allMatch(broker -> broker.matches() && Integer.parseInt(broker.group(1)) <= 65_535)) {
      throw Refusal.invalid("is not a list such as kafka1:9092,kafka2:9092");
    }
    return String.join(",", brokers);
  }

  private static String topicName(String text) {
    if (!text.matches("(?!\\.\\.?$|__)[\\w.-]{1,249}")) {
      throw Refusal.invalid(
          Refusal.quote(text)
              + " is not a topic's name: up to 249 of A-Z, a-z, 0-9, dot, dash and underscore, and"
              + " not __ first");
    }
    return text;
  }
}
