package org.archivar.core.kafka;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Joins the fragments of large messages. The fragments of one message follow each other in a
 * partition.
 */
final class FragmentJoiner {
  /** A publisher that was cut off leaves a message incomplete, and so may its partner in a pair. */
  private static final int MAX_INCOMPLETE = 4;

  private record Key(int partition, String id) {}

  private static final class Incomplete {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final long offset;
    int next;

    Incomplete(long offset) {
      this.offset = offset;
    }
  }

  /** The incomplete messages, oldest first. */
  private final Map<Key, Incomplete> incomplete = new LinkedHashMap<>();

  private final Consumer<RawMessage> onGivenUp;

  /** {@code onGivenUp} gets the beginning of each message that will not be completed. */
  FragmentJoiner(Consumer<RawMessage> onGivenUp) {
    this.onGivenUp = onGivenUp;
  }

  /** Returns the whole message when its last fragment has come, and null before. */
  @Nullable RawMessage add(RawMessage raw, Message.Fragment fragment) {
    Key key = new Key(raw.partition(), fragment.id());
    if (fragment.index() == 0) {
      incomplete.put(key, new Incomplete(raw.offset()));
      if (incomplete.size() > MAX_INCOMPLETE) {
        giveUp(incomplete.keySet().iterator().next());
      }
    }
    Incomplete message = incomplete.get(key);
    if (message == null || message.next != fragment.index()) {
      throw Refusal.invalid("fragment " + fragment.index() + " has come without the one before");
    }
    message.bytes.writeBytes(fragment.data());
    if (++message.next < fragment.count()) {
      return null;
    }
    incomplete.remove(key);
    return new RawMessage(key.partition(), message.offset, message.bytes.toByteArray());
  }

  /**
   * Gives up the partition's incomplete messages. A whole message has come, so their publisher was
   * cut off.
   */
  void interrupt(int partition) {
    if (!incomplete.isEmpty()) {
      incomplete.keySet().stream()
          .filter(key -> key.partition() == partition)
          .toList()
          .forEach(this::giveUp);
    }
  }

  private void giveUp(Key key) {
    Incomplete message = requireNonNull(incomplete.remove(key));
    onGivenUp.accept(new RawMessage(key.partition(), message.offset, message.bytes.toByteArray()));
  }

  /**
   * The offset at which reading must begin after a restart, if it has now reached {@code offset}.
   */
  long resumeAt(int partition, long offset) {
    return incomplete.entrySet().stream()
        .filter(each -> each.getKey().partition() == partition)
        .mapToLong(each -> each.getValue().offset)
        .min()
        .orElse(offset);
  }
}
