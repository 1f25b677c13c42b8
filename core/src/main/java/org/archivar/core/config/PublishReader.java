package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.ADMIN_ONLY;

import java.time.Duration;
import java.util.List;
import org.archivar.core.config.common.KafkaKeys;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;
import org.archivar.core.model.PublishSettings;
import org.jspecify.annotations.Nullable;

/** Reads an archive's {@code publish}. */
final class PublishReader {
  private static final Key<Duration> INTERVAL =
      Key.of(
              "interval",
              Types.duration(Duration.ofMillis(100), Duration.ofMinutes(10)),
              "Interval",
              "Intervall",
              "How long samples gather before they are sent, from PT0.1S to PT10M.")
          .orElse("PT1S");

  static final Key<Fields> PUBLISH =
      Key.group(
              "publish",
              KeyGroup.of("publish", "The Kafka topic that gets the archive's samples and lots.")
                  .plus(KafkaKeys.KEYS)
                  .plus(List.of(INTERVAL)),
              "Publish to Kafka",
              "An Kafka senden")
          .with(ADMIN_ONLY);

  private PublishReader() {}

  static @Nullable PublishSettings read(Fields archive, String project) {
    if (!archive.has(PUBLISH)) {
      return null;
    }
    Fields fields = archive.get(PUBLISH);
    PublishSettings settings =
        new PublishSettings(KafkaKeys.read(fields), project, fields.get(INTERVAL));
    fields.refuseRest();
    if (project.equals(ConfigReader.FIRST_PROJECT)) {
      archive.fault(
          PUBLISH, "consumers tell plants apart by their project; give this one a name of its own");
    }
    return settings;
  }
}
