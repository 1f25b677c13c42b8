package org.archivar.core.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.archivar.core.MemoryDisk;
import org.archivar.core.backup.Verification;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
  private final StoreRig rig = new StoreRig(new MemoryDisk(), 5, 1 << 20);

  @BeforeEach
  void fill() throws IOException {
    rig.now = rig.now / 60_000 * 60_000;
    rig.open();
    for (int push = 0; push < 12; push++) {
      rig.push(rig.rows(false));
    }
  }

  /** Opens the store with the file changed. Returns how many samples it still has. */
  private int openWith(MemoryDisk sound, Path file, byte[] bytes) throws IOException {
    rig.disk = sound.afterPowerCut(null);
    rig.disk.put(file, bytes);
    List<StoreRig.Row> found = rig.open().read(Span.ALL);
    List<StoreRig.Row> missing = new ArrayList<>(rig.model);
    found.forEach(row -> assertThat(missing.remove(row)).as("%s was recorded", row).isTrue());
    for (StoreRig.Row row : missing) {
      assertThat(rig.store.reader().damage(new Span(row.sample().time(), row.sample().time() + 1)))
          .as("a query is told of the hole")
          .isNotEmpty();
    }
    if (!missing.isEmpty()) {
      // Also when a late sample has the file rewritten, the evidence and the warning stay.
      rig.store.pushes().push(lateSample());
      rig.store.maintenance().fileAll(Times.END);
      rig.disk = rig.disk.afterPowerCut(null);
      assertThat(rig.open().store.reader().damage(Span.ALL)).isNotEmpty();
      assertThat(rig.disk.list(StoreRig.HOME.resolve("damaged")))
          .anyMatch(copy -> Arrays.equals(rig.disk.get(copy), bytes));
      assertThat(rig.read(Span.ALL)).containsAll(found).hasSize(found.size() + 1);
    }
    return found.size();
  }

  private SampleBatch lateSample() {
    SampleBatch batch = new SampleBatch(1);
    batch.add(
        rig.store.appender().number(StoreRig.SERIES.get(1)), new Sample(rig.now, Value.of(99), 0));
    return batch;
  }

  private static byte[] flipped(byte[] bytes, int position) {
    byte[] changed = bytes.clone();
    changed[position] ^= (byte) (1 << position % 8);
    return changed;
  }

  private void assertVerifyFinds(MemoryDisk sound, Path file, byte[] bytes) throws IOException {
    MemoryDisk disk = sound.afterPowerCut(null);
    disk.put(file, bytes);
    assertThat(new Verification(disk, StoreRig.HOME, files -> {}).findings())
        .isNotEmpty()
        .allMatch(finding -> finding.file().equals(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {".arc", ".part"})
  void flippedByteAnywhereInAFileCostsAtMostOneBlockAndIsNeverAWrongValue(String kind)
      throws IOException {
    rig.store.maintenance().fileAll(kind.equals(".arc") ? Times.END : Times.BEGIN);
    MemoryDisk sound = rig.disk;
    Path file = sound.files(kind).get(0);
    long largestBlock =
        rig.model.stream()
            .collect(Collectors.groupingBy(StoreRig.Row::series, Collectors.counting()))
            .values()
            .stream()
            .max(Long::compare)
            .orElseThrow();
    for (int position = 0; position < sound.get(file).length; position++) {
      assertThat(openWith(sound, file, flipped(sound.get(file), position)))
          .as("byte %d", position)
          .isGreaterThanOrEqualTo(rig.model.size() - (int) largestBlock);
      assertVerifyFinds(sound, file, flipped(sound.get(file), position));
    }
  }

  @Test
  void fileCutAtAnyLengthKeepsTheBlocksBeforeTheCut() throws IOException {
    rig.store.maintenance().fileAll(Times.END);
    MemoryDisk sound = rig.disk;
    Path file = sound.files(".arc").get(0);
    int kept = 0;
    for (int length = 0; length < sound.get(file).length; length++) {
      int now = openWith(sound, file, Arrays.copyOf(sound.get(file), length));
      assertThat(now).isGreaterThanOrEqualTo(kept);
      kept = now;
      assertVerifyFinds(sound, file, Arrays.copyOf(sound.get(file), length));
    }
    assertThat(kept).isEqualTo(rig.model.size());
  }

  @Test
  void bytesCutOutOfTheMiddleOfAFileAreNeverAWrongValue() throws IOException {
    rig.store.maintenance().fileAll(Times.END);
    MemoryDisk sound = rig.disk;
    Path file = sound.files(".arc").get(0);
    byte[] bytes = sound.get(file);
    for (int position = 0; position < bytes.length - 40; position += 3) {
      byte[] shorter = Arrays.copyOf(bytes, bytes.length - 1 - position % 40);
      System.arraycopy(
          bytes,
          position + bytes.length - shorter.length,
          shorter,
          position,
          shorter.length - position);
      assertThat(openWith(sound, file, shorter)).isLessThanOrEqualTo(rig.model.size());
      assertVerifyFinds(sound, file, shorter);
    }
  }

  @Test
  void flippedByteAnywhereInTheJournalCostsAtMostOneDelivery() throws IOException {
    MemoryDisk sound = rig.disk;
    Path file = sound.files(".jnl").get(0);
    byte[] bytes = sound.get(file);
    for (int position = 0; position < bytes.length; position++) {
      assertThat(openWith(sound, file, flipped(bytes, position)))
          .as("byte %d", position)
          .isGreaterThanOrEqualTo(rig.model.size() - 8);
    }
  }

  @Test
  void tornTailOfTheJournalIsCutOffWithoutAlarm() throws IOException {
    MemoryDisk sound = rig.disk;
    Path file = sound.files(".jnl").get(0);
    for (int length = 0; length < sound.get(file).length; length++) {
      rig.disk = sound.afterPowerCut(null);
      rig.disk.put(file, Arrays.copyOf(sound.get(file), length));
      List<StoreRig.Row> found = rig.open().read(Span.ALL);
      assertThat(rig.boundaries).contains(found.size());
      assertThat(found).isEqualTo(StoreRig.sorted(rig.model.subList(0, found.size())));
      assertThat(rig.store.reader().damage(Span.ALL)).isEmpty();
    }
  }

  @Test
  void soundCopyThatReplacesACutFileIsNotJudgedByWhatWasLeftOfThat() throws IOException {
    for (int minute = 0; minute < 10; minute++) {
      rig.now += 60_000;
      rig.push(rig.rows(false));
    }
    rig.store.maintenance().fileAll(Times.END);
    MemoryDisk sound = rig.disk;
    Path file = sound.files(".arc").get(0);
    for (int length = 0; length < sound.get(file).length; length += 20) {
      rig.disk = sound.afterPowerCut(null);
      rig.disk.put(file, Arrays.copyOf(sound.get(file), length));
      rig.open().store.maintenance().mergeIfDue(rig.now);
      rig.disk.put(file, sound.get(file));
      rig.open().push(List.copyOf(rig.model));
    }
  }

  @Test
  void fileOfANewerFormatIsRefusedAndLeftAlone() throws IOException {
    rig.store.maintenance().fileAll(Times.END);
    Path file = rig.disk.files(".arc").get(0);
    byte[] bytes = rig.disk.get(file);
    bytes[4] = 2;
    rig.disk.put(
        file,
        new ByteWriter().raw(bytes, 0, 62).checksum(0).raw(bytes, 66, bytes.length - 66).toArray());
    assertThatThrownBy(rig::open).hasMessageContaining("format version 2 needs a newer Archivar");
    assertThat(rig.disk.exists(file)).isTrue();
  }
}
