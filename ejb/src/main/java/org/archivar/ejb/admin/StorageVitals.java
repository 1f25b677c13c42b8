package org.archivar.ejb.admin;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Archive;
import org.archivar.core.offload.RetentionBlocker;
import org.eclipse.microprofile.health.HealthCheckResponse;

/**
 * How the places stand in which archives keep their cycles.
 *
 * @param freeInFolders the free bytes by the id of each archive that has a folder of its own; 0 if
 *     that is missing
 */
public record StorageVitals(Map<String, Long> freeInFolders, List<RetentionBlocker> holdups) {
  private static final long LOW_DISK = 256L << 20;

  static StorageVitals of(Historian historian) {
    Map<String, Long> free = new TreeMap<>();
    for (Archive archive : historian.configuration().archives().values()) {
      Path folder = archive.folder();
      if (folder != null && !archive.isInMemory()) {
        free.put(archive.id(), folder.toFile().getUsableSpace());
      }
    }
    return new StorageVitals(free, historian.retention().holdups());
  }

  /** The arguments are those of the data folder. */
  HealthCheckResponse disk(long freeBytes, long totalBytes) {
    long least = freeInFolders.values().stream().reduce(freeBytes, Math::min);
    return HealthCheckResponse.named("disk")
        .status(least >= LOW_DISK)
        .withData("freeBytes", freeBytes)
        .withData("totalBytes", totalBytes)
        .withData("leastFreeBytes", least)
        .build();
  }

  /** Which archives take the check {@code disk} down. */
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

  HealthCheckResponse retention() {
    long offloads = holdups.stream().filter(RetentionBlocker::offloadFails).count();
    long mirrors = holdups.stream().filter(RetentionBlocker::mirrorFails).count();
    long waiting = holdups.stream().filter(RetentionBlocker::waitsForClock).count();
    return HealthCheckResponse.named("retention")
        .status(offloads + mirrors + waiting == 0)
        .withData("failingOffloads", offloads)
        .withData("failingMirrors", mirrors)
        .withData("waitingForClock", waiting)
        .build();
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
    holdups.forEach(holdup -> values.put(holdup.archive(), holds.test(holdup) ? 1 : 0));
    return new Metric("archivar_archive_" + name, help, "archive", values);
  }
}
