package org.archivar.core.config;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.KafkaTopic;
import org.archivar.core.model.PublishSettings;
import org.archivar.core.model.Recording;
import org.jspecify.annotations.Nullable;

/** Reads an archive's {@code publish}, and the {@code consume} of its recording. */
final class TopicReader {
  private static final Pattern BROKER =
      Pattern.compile("(?:[\\w.-]+|\\[[\\da-fA-F:.]+]):([1-9]\\d{0,4})");

  private TopicReader() {}

  static @Nullable PublishSettings publishing(Fields archive, String project) {
    if (!archive.has("publish")) {
      return null;
    }
    Fields fields = archive.object("publish");
    PublishSettings publishing =
        new PublishSettings(
            topic(fields),
            project,
            fields
                .duration("interval", Duration.ofMillis(100), Duration.ofMinutes(10))
                .orElse(Duration.ofSeconds(1)));
    fields.refuseRest();
    if (project.equals(ConfigDocument.FIRST_PROJECT)) {
      archive.fault(
          "publish",
          "consumers tell plants apart by their project; give this one a name of its own");
    }
    return publishing;
  }

  static Recording.Consumed consumed(Fields recording, String ownProject, String ownId) {
    recording.require("consume");
    Fields fields = recording.object("consume");
    KafkaTopic topic = topic(fields);
    fields.require("project", "archive");
    String project = fields.parsed("project", ConfigReader::name).orElse("");
    String archive = fields.parsed("archive", ArchiveReader::id).orElse("");
    Recording.Consumed consumed =
        new Recording.Consumed(
            topic,
            project,
            archive,
            fields
                .parsed("prefix", text -> text.isEmpty() ? text : ConfigReader.name(text))
                .orElse(project + "/"),
            fields
                .parsed("consumerGroup", ConfigReader::name)
                .orElse("archivar." + ownProject + "." + ownId));
    if (project.equals(ownProject) && archive.equals(ownId)) {
      fields.fault("project", "names this very archive; a centre needs a project name of its own");
    }
    fields.refuseRest();
    return consumed;
  }

  private static KafkaTopic topic(Fields fields) {
    fields.require("brokers", "topic");
    KafkaTopic topic =
        new KafkaTopic(
            fields.parsed("brokers", TopicReader::brokers).orElse(""),
            fields.parsed("topic", TopicReader::name).orElse(""),
            fields.flag("tls"),
            fields.parsed("caFile", ArchiveReader::absolutePath).orElse(null),
            fields.parsed("keyFile", ArchiveReader::absolutePath).orElse(null),
            login(fields));
    Stream.of("caFile", "keyFile")
        .filter(key -> !topic.tls() && fields.has(key))
        .forEach(key -> fields.fault(key, "has no effect without tls: true"));
    return topic;
  }

  private static KafkaTopic.@Nullable Login login(Fields fields) {
    String mechanism = fields.choice("mechanism", "scram-sha-512", "scram-sha-256", "plain");
    String user = fields.text("user", "");
    String password = fields.text(Secrets.PASSWORD, "");
    Secrets.refuseReference(fields);
    if (Stream.of("mechanism", "user", Secrets.PASSWORD).noneMatch(fields::has)) {
      return null;
    }
    if (user.isEmpty()) {
      fields.fault("user", "is missing");
    } else if (password.isEmpty()) {
      fields.fault(
          Secrets.PASSWORD,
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

  private static String name(String text) {
    if (!text.matches("(?!\\.\\.?$|__)[\\w.-]{1,249}")) {
      throw Refusal.invalid(
          Refusal.quote(text)
              + " is not a topic's name: up to 249 of A-Z, a-z, 0-9, dot, dash and underscore, and"
              + " not __ first");
    }
    return text;
  }
}
