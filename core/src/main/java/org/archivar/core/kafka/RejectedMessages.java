package org.archivar.core.kafka;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.archivar.core.base.Events;
import org.archivar.core.model.KafkaTopic;
import org.archivar.core.store.disk.DiskFile;

/**
 * Keeps the messages that an archive could not take, as they came, and reports them. Limits keep a
 * topic full of such messages from filling the disk or the event log.
 */
final class RejectedMessages {
  static final int MAX_FILES = 10_000;
  private static final long MAX_BYTES = 256L << 20;
  private static final int EVENTS_PER_MINUTE = 10;

  /** The folder is counted again after this time, because someone may have emptied it. */
  private static final long RECOUNT_MILLIS = 10_000;

  private final RelayContext context;
  private final KafkaTopic topic;
  private final RelayMonitor monitor;
  private final Path folder;

  /** It is -1 until the folder has been counted. */
  private long files = -1;

  private long bytes;
  private long countedAt;
  private long minute;
  private int rejectedThisMinute;

  RejectedMessages(RelayContext context, String archive, KafkaTopic topic, RelayMonitor monitor) {
    this.context = context;
    this.topic = topic;
    this.monitor = monitor;
    folder = context.dataFolder().resolve("rejected-messages").resolve(archive);
  }

  /** Returns when the message is on the disk, unless the folder is full. */
  void add(RawMessage raw, String cause) throws IOException {
    String where = save(raw);
    monitor.countRejected();
    long now = Math.floorDiv(context.time().elapsed(), 60_000);
    rejectedThisMinute = now == minute ? rejectedThisMinute + 1 : 1;
    minute = now;
    if (rejectedThisMinute <= EVENTS_PER_MINUTE) {
      monitor.raise(
          Events.Severity.ERROR,
          "kafka-rejected",
          raw
              + " of "
              + topic
              + " is set aside: "
              + cause
              + "; "
              + where
              + (rejectedThisMinute == EVENTS_PER_MINUTE
                  ? ". Further ones of this minute get no event"
                  : ""));
    }
  }

  /** Returns the words that tell people where the message is now. */
  private String save(RawMessage raw) throws IOException {
    if (files < 0 || context.time().elapsed() - countedAt > RECOUNT_MILLIS) {
      count();
    }
    if (files >= MAX_FILES || bytes >= MAX_BYTES) {
      return "it is only in the topic, since "
          + context.dataFolder().relativize(folder)
          + " is full";
    }
    // The name has a hash of the content, because another topic may bring the same offsets again.
    Path file =
        folder.resolve(
            "%d-%d-%08x.json"
                .formatted(raw.partition(), raw.offset(), Arrays.hashCode(raw.value())));
    context.disk().writeAll(file, raw.value());
    files++;
    bytes += raw.value().length;
    return "it is kept as " + context.dataFolder().relativize(file);
  }

  private void count() throws IOException {
    List<Path> all = context.disk().list(folder);
    bytes = all.stream().mapToLong(this::sizeOf).sum();
    files = all.size();
    countedAt = context.time().elapsed();
  }

  /** People work in this folder. What they have just deleted or locked must not stop the relay. */
  private long sizeOf(Path path) {
    try (DiskFile file = context.disk().open(path)) {
      return file.size();
    } catch (IOException e) {
      return 0;
    }
  }
}
