package org.archivar.core.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.query.Trace;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.LocalDisk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  @TempDir Path folder;

  private final TestPlant plant =
      TestPlant.withArchive(
          "recording: {mode: cyclic, interval: PT1S}, cycle: PT10S, folder: /elsewhere");

  private Path backUp(Runnable meanwhile) throws IOException {
    Path zip = folder.resolve("backup.zip");
    try (OutputStream out =
        new FilterOutputStream(Files.newOutputStream(zip)) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            meanwhile.run();
            out.write(bytes, offset, length);
          }
        }) {
      Backup backup = new Backup(out);
      plant.historian.folders().backUp(backup);
      backup.finish();
    }
    return zip;
  }

  @Test
  void backupIsTheRecordOfOneMomentWhileRecordingGoesOn() throws IOException {
    Random noise = new Random(6);
    plant.configure(
        "variables: [{name: S, type: STRING}]\n"
            + "archives: [{id: A1, variables: [S], recording: {mode: cyclic, interval: PT1S},"
            + " cycle: PT10S, folder: /elsewhere}]");
    Runnable second =
        () -> {
          plant.plc("S", new BigInteger(100_000, noise).toString(16));
          plant.pass("PT1S");
        };
    IntStream.range(0, 35).forEach(i -> second.run());
    List<String> before = plant.samples("A1");
    Path zip = backUp(() -> IntStream.range(0, 6).forEach(i -> second.run()));
    assertThat(plant.samples("A1").size()).isGreaterThan(before.size() + 20);

    Path data = folder.resolve("data");
    Backup.restore(zip, data, files -> {});
    assertThat(new Verification(new LocalDisk(), data, files -> {}).findings()).isEmpty();
    try (ArchiveStore store =
        new ArchiveStore(
            new Storage(new LocalDisk(), (a, b, c, d) -> {}, 1 << 20),
            data.resolve("archives/A1"),
            new ArchiveProfile("A1", new CycleCalendar.Never()))) {
      List<String> restored = new ArrayList<>();
      new Trace(store.reader(), List.of("S", "T"), null, SampleFilter.NONE, false)
          .scan(
              Span.ALL,
              (series, samples) ->
                  restored.addAll(
                      IntStream.range(0, samples.size())
                          .mapToObj(row -> TestPlant.line(series, samples.get(row)))
                          .toList()));
      assertThat(restored.equals(before)).isTrue();
    }
    assertThatThrownBy(() -> Backup.restore(zip, data, files -> {}))
        .hasMessageContaining("already holds data");
  }

  @Test
  void backupHasTheFilesThatRetentionTakesMeanwhileAndTellsOfOneThatHasVanished()
      throws IOException {
    Random noise = new Random(6);
    plant.configure(
        "variables: [{name: S, type: STRING}]\n"
            + "archives: [{id: A1, variables: [S], recording: {mode: cyclic, interval: PT1S},"
            + " cycle: PT10S, maxFiles: 4}]");
    for (int second = 0; second < 65; second++) {
      plant.plc("S", new BigInteger(100_000, noise).toString(16));
      plant.pass("PT1S");
    }
    List<Path> before = plant.disk.files(".arc");
    plant.disk.delete(before.get(0));

    try (ZipFile zip =
        Backup.open(backUp(() -> IntStream.range(0, 60).forEach(i -> plant.pass("PT1S"))))) {
      assertThat(plant.disk.files(".arc")).doesNotContainAnyElementsOf(before);
      List<String> names = zip.stream().map(entry -> entry.getName()).toList();
      assertThat(before)
          .hasSize(4)
          .allSatisfy(
              file ->
                  assertThat(names)
                      .anyMatch(
                          name ->
                              name.endsWith(file.getFileName().toString())
                                  && name.contains("/damaged/") == file.equals(before.get(0))));
    }
  }

  @Test
  void cutFlippedOrForeignZipIsRefusedAndLeavesNothing() throws IOException {
    plant.pass("PT25S");
    byte[] sound = Files.readAllBytes(backUp(() -> {}));
    byte[] flipped = sound.clone();
    flipped[140] ^= 1;
    ByteArrayOutputStream escaping = new ByteArrayOutputStream();
    Backup backup = new Backup(escaping);
    backup.add("../../outside", InputStream.nullInputStream());
    backup.finish();
    for (byte[] bytes :
        List.of(Arrays.copyOf(sound, sound.length / 2), flipped, escaping.toByteArray())) {
      Path zip = Files.write(folder.resolve("bad.zip"), bytes);
      assertThatThrownBy(() -> Backup.restore(zip, folder.resolve("data"), files -> {}))
          .isInstanceOf(Refusal.class);
      assertThat(List.of("data/archives", "data/restoring.tmp", "outside"))
          .noneMatch(name -> Files.exists(folder.resolve(name)));
    }
  }

  @Test
  void samplesThatWereSetAsideAreRestoredAlsoThoseFromAmongTheRejectedBlocks() throws IOException {
    Path rejected = Files.createDirectories(folder.resolve("old/rejected-blocks"));
    Files.writeString(rejected.resolve("samples.bin"), "[{\"variable\":\"T\"}]");
    Files.write(rejected.resolve("block.bin"), new byte[18]);
    UnstoredSamples aside = new UnstoredSamples(folder.resolve("old"));
    aside.rescueFrom(rejected);
    String kept = aside.keep("A1", plant.now(), new byte[] {'[', ']'});
    Path zip = folder.resolve("backup.zip");
    try (OutputStream out = Files.newOutputStream(zip)) {
      Backup backup = new Backup(out);
      aside.backUp(backup);
      backup.finish();
    }
    Path data = folder.resolve("data");
    Backup.restore(zip, data, files -> {});
    assertThat(new LocalDisk().list(data.resolve("set-aside")))
        .containsExactly(data.resolve(kept), data.resolve("set-aside/samples.json"));
    assertThat(data.resolve(kept)).hasContent("[]");
  }

  @Test
  void noTwoEntriesDifferOnlyInCaseSinceWindowsWouldKeepOne() throws IOException {
    for (String name : List.of("ab", "AB")) {
      plant.configure(
          "archives: [{id: A1, variables: [T], recording: {mode: cyclic, interval: PT1S},"
              + " cycle: PT10S, fileName: "
              + name
              + "}]");
      IntStream.range(0, 25).forEach(second -> plant.pass("PT1S"));
    }
    try (ZipFile zip = Backup.open(backUp(() -> {}))) {
      assertThat(zip.stream().map(entry -> entry.getName().toLowerCase(Locale.ROOT)))
          .doesNotHaveDuplicates()
          .anyMatch(name -> name.endsWith("/ab-2.arc"));
    }
  }
}
