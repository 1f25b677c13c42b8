package org.archivar.core.backup;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.archivar.core.store.StoreLayout;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.FileCheck;
import org.archivar.core.store.file.Summary;
import org.archivar.core.store.journal.SegmentName;
import org.archivar.core.store.journal.SegmentReader;
import org.jspecify.annotations.Nullable;

/**
 * Checks every archive file, part and journal segment below a folder. It changes nothing, so a
 * server may be running.
 */
public final class Verification {
  /** What is wrong with one file. */
  public record Finding(Path file, String detail) {}

  private final Disk disk;
  private final LongConsumer progress;
  private final List<Finding> findings = new ArrayList<>();
  private long files;
  private long samples;

  /** {@code progress} is told the number of files checked so far. */
  public Verification(Disk disk, Path folder, LongConsumer progress) throws IOException {
    this.disk = disk;
    this.progress = progress;
    visit(folder);
  }

  public long files() {
    return files;
  }

  /** The number of samples in files and parts. Those in journals are not counted. */
  public long samples() {
    return samples;
  }

  public List<Finding> findings() {
    return List.copyOf(findings);
  }

  private void visit(Path path) throws IOException {
    String name = String.valueOf(path.getFileName());
    Optional<SegmentName> segment = SegmentName.of(path);
    if (name.endsWith(".arc") || name.endsWith(".part") || segment.isPresent()) {
      check(path, segment.orElse(null));
      return;
    }
    List<Path> entries;
    try {
      // Only root may look into that folder of a mount.
      entries = name.equals("lost+found") ? List.of() : disk.list(path);
    } catch (IOException e) {
      findings.add(new Finding(path, "cannot be listed: " + e));
      return;
    }

    if (name.equals(StoreLayout.DAMAGED_FOLDER)) {
      entries.forEach(
          entry -> findings.add(new Finding(entry, "was set aside as damaged or missing")));
      return;
    }
    for (Path entry : entries) {
      visit(entry);
    }
    if (entries.isEmpty()) {
      return;
    }
    StoreLayout.missingFiles(disk, path)
        .forEach(
            gone ->
                findings.add(new Finding(gone, "is listed in its folder's index, and is gone")));
    try {
      for (Path other : StoreLayout.otherFolders(disk, path)) {
        visit(other);
      }
    } catch (IOException e) {
      findings.add(new Finding(path, String.valueOf(e.getMessage())));
    }
  }

  private void check(Path path, @Nullable SegmentName segment) {
    try (DiskFile file = disk.open(path)) {
      if (segment == null) {
        FileCheck check = FileCheck.of(file);
        samples += check.summaries().values().stream().mapToLong(Summary::count).sum();
        check.faults().forEach(fault -> findings.add(new Finding(path, fault)));
      } else if (new SegmentReader(file, segment).isDamaged()) {
        findings.add(new Finding(path, "records that had been synced are unreadable"));
      }
    } catch (NoSuchFileException retiredMeanwhile) {
      return;
    } catch (IOException e) {
      findings.add(new Finding(path, "cannot be read: " + e.getMessage()));
    }
    progress.accept(++files);
  }
}
