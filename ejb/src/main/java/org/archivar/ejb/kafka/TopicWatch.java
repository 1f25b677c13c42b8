package org.archivar.ejb.kafka;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.archivar.core.model.KafkaTopic;
import org.jspecify.annotations.Nullable;

/** Asks the brokers now and then whether a topic is there, and whether it is still the same one. */
final class TopicWatch implements AutoCloseable {
  private static final Duration REFRESH_INTERVAL = Duration.ofSeconds(5);

  /** A topic that is deleted and made anew has another identity. */
  record TopicInfo(String identity, int partitions) {}

  private final KafkaTopic topic;
  private final Admin admin;
  private @Nullable TopicInfo info;
  private long fetchedAt;

  TopicWatch(KafkaTopic topic, String client) {
    this.topic = topic;
    admin = Admin.create(ClientSettings.admin(topic, client));
  }

  /** Returns what the brokers said in the last few seconds, and fails if the topic is missing. */
  TopicInfo current() throws IOException {
    if (info == null || System.nanoTime() - fetchedAt > REFRESH_INTERVAL.toNanos()) {
      TopicDescription description = describe();
      if (description == null) {
        throw new IOException("there is no such topic yet");
      }
      info =
          new TopicInfo(
              await(admin.describeCluster().clusterId())
                  + " "
                  + topic.name()
                  + " "
                  + description.topicId(),
              description.partitions().size());
      fetchedAt = System.nanoTime();
    }
    return info;
  }

  private @Nullable TopicDescription describe() throws IOException {
    try {
      return await(admin.describeTopics(List.of(topic.name())).allTopicNames()).get(topic.name());
    } catch (UnknownTopicOrPartitionException e) {
      return null;
    }
  }

  /**
   * Creates the topic if it is missing. Refuses a compacted topic, which would keep only the last
   * message of each variable.
   */
  void prepareForPublishing() throws IOException {
    if (describe() == null) {
      create();
      return;
    }
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
    try {
      ConfigEntry policy =
          requireNonNull(await(admin.describeConfigs(List.of(resource)).all()).get(resource))
              .get("cleanup.policy");
      if (policy != null && String.valueOf(policy.value()).contains("compact")) {
        throw new IOException(
            "it is compacted, which would drop samples; set its cleanup.policy to delete");
      }
    } catch (AuthorizationException e) {
      // A login may write to a topic whose settings it may not read.
    }
  }

  private void create() throws IOException {
    try {
      await(
          admin
              .createTopics(
                  List.of(
                      new NewTopic(topic.name(), Optional.empty(), Optional.empty())
                          .configs(Map.of("cleanup.policy", "delete"))))
              .all());
    } catch (TopicExistsException e) {
      // Another plant has just created the topic.
    }
    // The broker that is asked next may not know the new topic yet.
    for (int tries = 0; tries < 50 && describe() == null; tries++) {
      LockSupport.parkNanos(100_000_000);
    }
  }

  private static <T> T await(KafkaFuture<T> answer) throws IOException {
    try {
      return answer.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof KafkaException cause) {
        throw cause;
      }
      throw new IOException(e.getCause());
    } catch (InterruptedException e) {
      throw new IOException("the server is shutting down", e);
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
