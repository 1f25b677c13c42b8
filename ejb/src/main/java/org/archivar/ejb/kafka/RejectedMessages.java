package org.archivar.ejb.kafka;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.archivar.core.kafka.Delivery;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.ejb.plant.DataFolder;

/** The folder in which an archive keeps the messages that it could not take, as they came. */
final class RejectedMessages {
  /** A topic full of them must not fill the disk. */
  private static final int MOST_FILES = 10_000;

  private static final long MOST_BYTES = 256L << 20;

  private final Path folder;
  private long files = -1;
  private long bytes;
  private long countedAt;

  RejectedMessages(String archive) {
    folder = DataFolder.root().resolve("rejected-messages").resolve(archive);
  }

  /** Returns, when it is durable, where it is. */
  String keep(Delivery delivery) throws IOException {
    // Someone may have emptied the folder.
    if (files < 0 || System.nanoTime() - countedAt > TimeUnit.SECONDS.toNanos(10)) {
      count();
    }
    if (files >= MOST_FILES || bytes >= MOST_BYTES) {
      return "it is only in the topic, since " + DataFolder.root().relativize(folder) + " is full";
    }
    // By its content too, since the archive may get another topic.
    Path file =
        folder.resolve(
            "%d-%d-%08x.json"
                .formatted(
                    delivery.partition(), delivery.offset(), Arrays.hashCode(delivery.value())));
    new LocalDisk().writeAll(file, delivery.value());
    files++;
    bytes += delivery.value().length;
    return "it is kept as " + DataFolder.root().relativize(file);
  }

  private void count() throws IOException {
    try (Stream<Path> all = Files.list(Files.createDirectories(folder))) {
      LongSummaryStatistics sizes =
          all.mapToLong(file -> file.toFile().length()).summaryStatistics();
      files = sizes.getCount();
      bytes = sizes.getSum();
      countedAt = System.nanoTime();
    }
  }
}
