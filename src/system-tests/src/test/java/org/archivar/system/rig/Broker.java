package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Uuid;

/**
 * A real Kafka broker on loopback, with one listener that is open and one that wants TLS, a client
 * certificate and a login.
 */
public final class Broker implements AutoCloseable {
  /** The password has every character that is special in Kafka's own settings. */
  public static final String SCRAM_PASSWORD = "a \"b\" \\c; d=e";

  public static final String PLAIN_PASSWORD = "sesame";

  /**
   * Kafka's clients would log all their settings. The field keeps the logger from being collected,
   * which would reset its level.
   */
  private static final Logger CLIENT_LOG = Logger.getLogger("org.apache.kafka");

  public final String open = "127.0.0.1:" + TestEnvironment.freePort();

  private final String secure = "127.0.0.1:" + TestEnvironment.freePort();
  private final Path folder = TestEnvironment.scratch("kafka");
  private final Certificate certificate;
  private final Path keyFile;
  private final Path settings;
  private ChildProcess process;

  public Broker() throws IOException, GeneralSecurityException {
    TestParts.requireLong("Kafka");
    CLIENT_LOG.setLevel(Level.SEVERE);
    certificate = Certificate.make("EC");
    keyFile =
        Files.writeString(
            folder.resolve("own.pem"),
            Files.readString(certificate.key()) + Files.readString(certificate.pem()));
    settings =
        Files.writeString(
            folder.resolve("server.properties"),
            """
            process.roles=broker,controller
            node.id=1
            controller.quorum.voters=1@%3$s
            controller.listener.names=CONTROLLER
            listeners=PLAINTEXT://%1$s,SASL_SSL://%2$s,CONTROLLER://%3$s
            listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
            log.dirs=%4$s
            num.partitions=3
            auto.create.topics.enable=false
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            log.cleaner.dedupe.buffer.size=2097152
            broker.heartbeat.interval.ms=500
            broker.session.timeout.ms=4000
            ssl.keystore.type=PEM
            ssl.keystore.location=%5$s
            ssl.truststore.type=PEM
            ssl.truststore.location=%6$s
            sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-512
            listener.name.sasl_ssl.ssl.client.auth=required
            listener.name.sasl_ssl.plain.sasl.jaas.config=%7$s.plain.PlainLoginModule required user_plain="%8$s";
            listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config=%7$s.scram.ScramLoginModule required;
            """
                .formatted(
                    open,
                    secure,
                    "127.0.0.1:" + TestEnvironment.freePort(),
                    folder.resolve("log"),
                    keyFile,
                    certificate.pem(),
                    "org.apache.kafka.common.security",
                    PLAIN_PASSWORD));
    try (ChildProcess format =
        java(
            "kafka.tools.StorageTool",
            "format",
            "--cluster-id",
            Uuid.randomUuid(),
            "--config",
            settings)) {
      assertThat(format.exitCode()).withFailMessage(format::output).isZero();
    }
    start();
    ask(
        admin ->
            admin
                .alterUserScramCredentials(
                    List.of(
                        new UserScramCredentialUpsertion(
                            "scram",
                            new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096),
                            SCRAM_PASSWORD)))
                .all());
  }

  private static ChildProcess java(Object... arguments) {
    return new ChildProcess(
        Map.of(),
        Stream.of(
                Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")),
                Stream.of(ChildProcess.QUICK_START.split(" ", -1)),
                Stream.of("-Xmx512m", "-cp", System.getProperty("java.class.path")),
                Stream.of(arguments))
            .flatMap(part -> part)
            .toArray());
  }

  /** The broker keeps the messages that it had before. */
  public void start() {
    process = java("kafka.Kafka", settings);
    process.awaitOutput("(Kafka Server started)");
  }

  /**
   * The keys of the configuration that lead to the secure listener, for the user plain or scram.
   */
  public String login(String user, String password) {
    return "brokers: '%s', tls: true, caFile: '%s', keyFile: '%s', user: %s, password: '%s'%s"
        .formatted(
            secure,
            certificate.pem(),
            keyFile,
            user,
            password,
            user.equals("plain") ? ", mechanism: plain" : "");
  }

  public <T> T ask(Function<Admin, KafkaFuture<T>> question) {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", open))) {
      return question.apply(admin).toCompletionStage().toCompletableFuture().join();
    }
  }

  /** Runs a client that is not Java's, and returns what it prints. */
  public String kcat(Object... arguments) {
    try (ChildProcess kcat =
        new ChildProcess(
            Map.of(),
            Stream.concat(Stream.of("kcat", "-q", "-b", open), Stream.of(arguments)).toArray())) {
      assertThat(kcat.exitCode()).withFailMessage(kcat::output).isZero();
      return kcat.output();
    }
  }

  public void kill() {
    process.kill();
  }

  @Override
  public void close() {
    kill();
  }
}
