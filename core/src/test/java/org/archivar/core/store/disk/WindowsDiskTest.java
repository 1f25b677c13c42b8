package org.archivar.core.store.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.archivar.core.MemoryDisk;
import org.junit.jupiter.api.Test;

class WindowsDiskTest {
  private static final Path FOLDER = Path.of("/archives");
  private static final Path FILE = FOLDER.resolve("a.arc");
  private static final byte[] OLD = "old".getBytes(UTF_8);
  private static final byte[] NEW = "new".getBytes(UTF_8);

  private final MemoryDisk memory = new MemoryDisk();
  private final WindowsRules windows = new WindowsRules(memory);
  private final Disk disk = new WindowsDisk(windows);

  @Test
  void readersOfAReplacedFileReadOnAndTheLastLeavesNothingBehind() throws IOException {
    byte[] large = new byte[(1 << 20) + 5];
    new Random(1).nextBytes(large);
    disk.writeAll(FILE, large);
    try (DiskFile second = disk.open(FILE)) {
      try (DiskFile first = disk.open(FILE)) {
        disk.writeAll(FILE, OLD);
        disk.writeAll(FILE, NEW);
        assertThat(first.size()).isEqualTo(large.length);
      }
      assertThat(second.read(0, large.length)).isEqualTo(large);
      assertThat(disk.readAll(FILE)).isEqualTo(NEW);
      assertThat(disk.list(FOLDER)).containsExactly(FILE);
    }
    assertThat(windows.openFiles()).isZero();
    assertThat(memory.files("")).containsExactly(FILE);
  }

  @Test
  void nameOfADeletedFileIsFreeWhileItIsStillRead() throws IOException {
    disk.writeAll(FILE, OLD);
    try (DiskFile reader = disk.open(FILE)) {
      disk.delete(FILE);
      disk.delete(FILE);
      assertThat(disk.list(FOLDER)).isEmpty();
      disk.writeAll(FILE, NEW);
      assertThat(reader.read(0, 9)).isEqualTo(OLD);
    }
    assertThat(memory.files("")).containsExactly(FILE);
  }

  @Test
  void scannerIsWaitedForButNotForEver() throws IOException {
    windows.heldByAScanner = 3;
    disk.writeAll(FILE, OLD);
    windows.heldByAScanner = Integer.MAX_VALUE;
    assertThatThrownBy(() -> disk.writeAll(FILE, NEW)).hasMessageContaining("another process");
    assertThat(disk.readAll(FILE)).isEqualTo(OLD);
  }

  @Test
  void powerCutAtAnyStepOfReplacingAnOpenFileLeavesTheOldOrTheNew() throws IOException {
    boolean finished = false;
    for (int step = 1; !finished; step++) {
      MemoryDisk cut = new MemoryDisk();
      Disk before = new WindowsDisk(new WindowsRules(cut));
      before.writeAll(FILE, OLD);
      before.open(FILE);
      cut.crashAt(cut.operations() + step);
      try {
        before.writeAll(FILE, NEW);
        finished = true;
      } catch (MemoryDisk.Crash expected) {
        // What is left is checked below.
      }
      MemoryDisk after = cut.afterPowerCut(new Random(step));
      assertThat(new String(after.get(FILE), UTF_8)).matches(finished ? "new" : "old|new");
      assertThat(new WindowsDisk(after).list(FOLDER)).isSubsetOf(FILE, Disk.draftOf(FILE));
      assertThat(after.files(".gone")).isEmpty();
    }
  }
}
