package org.archivar.core.offload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.archivar.core.store.disk.Disk;
import org.jspecify.annotations.Nullable;

/**
 * Remembers that the clock has jumped forward, until an engineer confirms the time. Nothing expires
 * in between, because a wrong clock would make all history look old. The monitor orders the changes
 * to the file; recording never takes it.
 */
final class ClockJumpHold {
  private final Disk disk;
  private final Path file;
  private final AtomicReference<@Nullable String> jump = new AtomicReference<>();

  ClockJumpHold(Disk disk, Path folder) throws IOException {
    this.disk = disk;
    file = folder.resolve("clock-jump.txt");
    if (disk.exists(file)) {
      jump.set(new String(disk.readAll(file), UTF_8));
    }
  }

  /** The description of the unconfirmed jump; null if there is none. */
  @Nullable String unconfirmed() {
    return jump.get();
  }

  /** Takes no lock and touches no file, because recording waits for this call. */
  void begin(String description) {
    jump.set(description);
  }

  /** Writes an unconfirmed jump to the disk, so that it outlasts a restart. */
  synchronized void save() throws IOException {
    String description = jump.get();
    if (description != null && !disk.exists(file)) {
      disk.writeAll(file, description.getBytes(UTF_8));
    }
  }

  /** Ends the hold. A further jump that comes meanwhile stays unconfirmed. */
  synchronized void confirm(Consumer<String> audit) throws IOException {
    String description = jump.get();
    if (description != null) {
      audit.accept(description);
      disk.delete(file);
      jump.compareAndSet(description, null);
    }
  }
}
