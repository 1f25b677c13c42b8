package org.archivar.core.kafka;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/** Joins fragments. Those of one message follow each other in a partition. */
final class Assembly {
  /** A publisher that was cut off leaves one unfinished; so may the partner of a pair beside it. */
  private static final int MOST_OPEN = 4;

  private record Key(int partition, String id) {}

  private static final class Open {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final long offset;
    int next;

    Open(long offset) {
      this.offset = offset;
    }
  }

  /** Oldest first. */
  private final Map<Key, Open> open = new LinkedHashMap<>();

  private final Consumer<Delivery> givenUp;

  /** {@code givenUp} gets the beginning of each message that will not be completed. */
  Assembly(Consumer<Delivery> givenUp) {
    this.givenUp = givenUp;
  }

  /** Returns the whole message with its last fragment. */
  @Nullable Delivery add(Delivery delivery, Message.Fragment fragment) {
    Key key = new Key(delivery.partition(), fragment.id());
    if (fragment.index() == 0) {
      open.put(key, new Open(delivery.offset()));
      if (open.size() > MOST_OPEN) {
        giveUp(open.keySet().iterator().next());
      }
    }
    Open message = open.get(key);
    if (message == null || message.next != fragment.index()) {
      throw Refusal.invalid("fragment " + fragment.index() + " has come without the one before");
    }
    message.bytes.writeBytes(fragment.data());
    if (++message.next < fragment.count()) {
      return null;
    }
    open.remove(key);
    return new Delivery(key.partition(), message.offset, message.bytes.toByteArray());
  }

  /** A whole message of the same archive has come, so the fragments before it were cut off. */
  void interrupt(int partition) {
    if (!open.isEmpty()) {
      open.keySet().stream()
          .filter(key -> key.partition() == partition)
          .toList()
          .forEach(this::giveUp);
    }
  }

  private void giveUp(Key key) {
    Open message = requireNonNull(open.remove(key));
    givenUp.accept(new Delivery(key.partition(), message.offset, message.bytes.toByteArray()));
  }

  /** Where reading must begin again after a restart, if it has come to the offset. */
  long resumeAt(int partition, long offset) {
    return open.entrySet().stream()
        .filter(each -> each.getKey().partition() == partition)
        .mapToLong(each -> each.getValue().offset)
        .min()
        .orElse(offset);
  }
}
