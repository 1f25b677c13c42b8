package org.archivar.core.recording.mode;

import java.util.List;
import java.util.Optional;
import org.archivar.core.config.common.KafkaKeys;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.model.KafkaTopic;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;

/**
 * Holds what an archive of another node publishes to Kafka. A relay stores the samples and lots.
 */
record KafkaMode(Consumed settings) implements Recording {
  private static final Key<String> PROJECT =
      Key.of(
              "project",
              PlantTypes.NAME,
              "Project",
              "Projekt",
              "The project of the node that publishes.")
          .required();
  private static final Key<String> ARCHIVE =
      Key.of(
              "archive",
              PlantTypes.ARCHIVE_ID,
              "Archive",
              "Archiv",
              "The id that the archive has on that node.")
          .required();
  private static final Key<String> PREFIX =
      Key.of(
          "prefix",
          PlantTypes.NAME_OR_EMPTY.withLength(0, Variable.MAX_NAME),
          "Prefix of names",
          "Namenspräfix",
          "What the names of its variables begin with here. Default: the project and a slash.");
  private static final Key<String> CONSUMER_GROUP =
      Key.of(
          "consumerGroup",
          PlantTypes.NAME,
          "Consumer group",
          "Consumer-Gruppe",
          "The consumer group. Default: archivar, this project and this archive's id, with dots"
              + " between.");
  private static final Key<Fields> CONSUME =
      Key.group(
              "consume",
              KeyGroup.of("consume", "The topic, and the archive that publishes there.")
                  .plus(KafkaKeys.KEYS)
                  .plus(List.of(PROJECT, ARCHIVE, PREFIX, CONSUMER_GROUP)),
              "Kafka source",
              "Kafka-Quelle")
          .with(Key.Trait.ADMIN_ONLY);

  static final ModeDeclaration DECLARATION =
      new ModeDeclaration(
          Choice.of("kafka", "from Kafka", "aus Kafka").withKeys(CONSUME),
          KafkaMode::read,
          List.of());

  private static Recording read(Fields fields, ArchiveDraft archive) {
    String follows = "an archive in mode kafka only follows the one that publishes";
    archive.refuseOwnRecording(follows);
    Snapshots.refuseKeys(fields, follows);
    // The list has the variables that have arrived so far, and is missing at first.
    archive.readVariables();
    if (archive.hasConditioning()) {
      archive.faultVariables("samples from Kafka are stored as they are, without conditioning");
    }
    fields.require(CONSUME);
    return new KafkaMode(readConsume(fields.get(CONSUME), archive));
  }

  private static Consumed readConsume(Fields fields, ArchiveDraft own) {
    KafkaTopic topic = KafkaKeys.read(fields);
    fields.require(PROJECT, ARCHIVE);
    String project = fields.find(PROJECT).orElse("");
    String archive = fields.find(ARCHIVE).orElse("");
    Consumed consumed =
        new Consumed(
            topic,
            project,
            archive,
            fields.find(PREFIX).orElse(project + "/"),
            fields.find(CONSUMER_GROUP).orElse("archivar." + own.project() + "." + own.id()));
    if (project.equals(own.project()) && archive.equals(own.id())) {
      fields.fault(PROJECT, "names this very archive; a centre needs a project name of its own");
    }
    fields.refuseRest();
    return consumed;
  }

  @Override
  public String mode() {
    return DECLARATION.choice().value();
  }

  @Override
  public Optional<Consumed> consumed() {
    return Optional.of(settings);
  }
}
