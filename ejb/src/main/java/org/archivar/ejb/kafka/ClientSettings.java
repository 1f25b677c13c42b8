package org.archivar.ejb.kafka;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.archivar.core.model.KafkaTopic;

/** The settings of Kafka's clients. */
final class ClientSettings {
  private ClientSettings() {}

  static Map<String, Object> admin(KafkaTopic topic, String client) {
    Map<String, Object> settings = common(topic, client);
    settings.put("request.timeout.ms", 8_000);
    settings.put("default.api.timeout.ms", 8_000);
    return settings;
  }

  /** The buffer is small, so that a slow line can empty it before a message in it times out. */
  static Map<String, Object> producer(KafkaTopic topic, String client) {
    Map<String, Object> settings = common(topic, client);
    settings.put("acks", "all");
    settings.put("enable.idempotence", true);
    // gzip is the only codec that every client reads and that needs no native library.
    settings.put("compression.type", "gzip");
    settings.put("compression.gzip.level", 4);
    settings.put("batch.size", 64 << 10);
    settings.put("linger.ms", 10);
    settings.put("buffer.memory", 4L << 20);
    settings.put("request.timeout.ms", 20_000);
    settings.put("delivery.timeout.ms", 30_000);
    settings.put("max.block.ms", 30_000);
    return settings;
  }

  static Map<String, Object> consumer(KafkaTopic topic, String client, String group) {
    Map<String, Object> settings = common(topic, client);
    settings.put("group.id", group);
    settings.put("enable.auto.commit", false);
    settings.put("auto.offset.reset", "none");
    settings.put("allow.auto.create.topics", false);
    settings.put("fetch.max.bytes", 4 << 20);
    settings.put("max.poll.records", 500);
    settings.put("default.api.timeout.ms", 15_000);
    return settings;
  }

  private static Map<String, Object> common(KafkaTopic topic, String client) {
    Map<String, Object> settings = new HashMap<>();
    settings.put("bootstrap.servers", topic.brokers());
    settings.put("client.id", client);
    settings.put("enable.metrics.push", false);
    settings.put("metric.reporters", List.of());
    KafkaTopic.Login login = topic.login();
    settings.put(
        "security.protocol", (login == null ? "" : "SASL_") + (topic.tls() ? "SSL" : "PLAINTEXT"));
    if (topic.caFile() != null) {
      settings.put("ssl.truststore.type", "PEM");
      settings.put("ssl.truststore.location", topic.caFile().toString());
    }
    if (topic.keyFile() != null) {
      settings.put("ssl.keystore.type", "PEM");
      settings.put("ssl.keystore.location", topic.keyFile().toString());
    }
    if (login != null) {
      Class<?> module =
          login.mechanism().equals("PLAIN") ? PlainLoginModule.class : ScramLoginModule.class;
      settings.put("sasl.mechanism", login.mechanism());
      settings.put(
          "sasl.jaas.config",
          "%s required username=%s password=%s;"
              .formatted(module.getName(), quoted(login.user()), quoted(login.password())));
    }
    return settings;
  }

  private static String quoted(String text) {
    return '"'
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + '"';
  }
}
