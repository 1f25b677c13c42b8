package org.archivar.core.health;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Archive;
import org.archivar.core.offload.RetentionBlocker;

/**
 * The state of the places in which archives keep their cycles.
 *
 * @param freeInFolders the free bytes by the id of each archive that has a folder of its own; 0 if
 *     that is missing
 */
public record StorageVitals(Map<String, Long> freeInFolders, List<RetentionBlocker> blockers) {
  private static final long LOW_DISK = 256L << 20;

  static StorageVitals of(Historian historian) {
    Map<String, Long> free = new TreeMap<>();
    for (Archive archive : historian.configuration().archives().values()) {
      Path folder = archive.folder();
      if (folder != null && !archive.isInMemory()) {
        free.put(archive.id(), folder.toFile().getUsableSpace());
      }
    }
    return new StorageVitals(free, historian.retention().blockers());
  }

  /** The check {@code disk}, given the free and total space of the data folder. */
  CheckResult disk(long freeBytes, long totalBytes) {
    long least = freeInFolders.values().stream().reduce(freeBytes, Math::min);
    return CheckResult.of("disk", least >= LOW_DISK)
        .with("freeBytes", freeBytes)
        .with("totalBytes", totalBytes)
        .with("leastFreeBytes", least);
  }

  /** Names the archives whose folders take the check {@code disk} down. */
  public List<String> warnings() {
    return freeInFolders.entrySet().stream()
        .filter(free -> free.getValue() < LOW_DISK)
        .map(
            free ->
                "the folder of archive "
                    + free.getKey()
                    + " is missing, or has less than "
                    + (LOW_DISK >> 20)
                    + " MiB free")
        .toList();
  }

  CheckResult retention() {
    long offloads = blockers.stream().filter(RetentionBlocker::offloadFails).count();
    long mirrors = blockers.stream().filter(RetentionBlocker::mirrorFails).count();
    long waiting = blockers.stream().filter(RetentionBlocker::waitsForClock).count();
    return CheckResult.of("retention", offloads + mirrors + waiting == 0)
        .with("failingOffloads", offloads)
        .with("failingMirrors", mirrors)
        .with("waitingForClock", waiting);
  }

  List<Metric> metrics() {
    return List.of(
        flag("offload_failing", "1 while its offload target fails", RetentionBlocker::offloadFails),
        flag("mirror_failing", "1 while its mirror fails", RetentionBlocker::mirrorFails),
        flag(
            "retention_waiting",
            "1 until a jump of the clock is confirmed",
            RetentionBlocker::waitsForClock),
        new Metric(
            "archivar_archive_folder_free_bytes",
            "Free space for its own folder",
            "archive",
            new TreeMap<>(freeInFolders)));
  }

  private Metric flag(String name, String help, Predicate<RetentionBlocker> holds) {
    Map<String, Number> values = new TreeMap<>();
    blockers.forEach(blocker -> values.put(blocker.archive(), holds.test(blocker) ? 1 : 0));
    return new Metric("archivar_archive_" + name, help, "archive", values);
  }
}
