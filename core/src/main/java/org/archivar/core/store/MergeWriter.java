package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.archivar.core.model.FileName;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Series;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.ArchiveFileWriter;
import org.archivar.core.store.file.Description;
import org.archivar.core.store.file.VariableTable;
import org.jspecify.annotations.Nullable;

/** Carries out a {@link Merge}: writes its file as a draft, and then puts that in place. */
final class MergeWriter {
  private final ArchiveFolder folder;
  private final CycleTable table;
  private final CycleFiles files;

  MergeWriter(ArchiveFolder folder, CycleTable table, CycleFiles files) {
    this.folder = folder;
    this.table = table;
    this.files = files;
  }

  void write(Merge merge) throws IOException {
    write(merge, sourcesOf(merge), null);
  }

  /** Leaves the variable out. */
  void writeWithout(Merge merge, String variable) throws IOException {
    write(merge, sourcesOf(merge), variable);
  }

  /** Takes the samples from a cycle that lies outside the store, and leaves that view open. */
  void writeFrom(Merge merge, CycleView outside) throws IOException {
    write(merge, outside.within(merge.span()), null);
  }

  /** No other merge has these files, so they stay in place without the lock of {@link #files}. */
  private CycleView sourcesOf(Merge merge) {
    return new CycleView(merge.sources(), folder.access(), false);
  }

  private void write(Merge merge, CycleView source, @Nullable String leftOut) throws IOException {
    Path target = null;
    try {
      StoredFile written;
      try (source) {
        // A new file must not hide from recovery that the last merge's spill files are still there.
        folder.finishReplacements();
        ArchiveProfile profile = table.profile();
        Description description = describe(merge, profile, source, leftOut);
        target = target(merge, profile, description);
        if (merge.isIntoCycleFile()) {
          folder.tree().beforeChangeIn(requireNonNull(target.getParent()));
        }
        written = writeDraft(source, description, target);
      }
      folder.access().damage().saveCopies();
      files.replace(merge, written);
    } catch (IOException e) {
      if (target != null) {
        folder.disk().delete(Disk.draftOf(target));
      }
      throw e;
    } finally {
      if (target != null) {
        folder.tree().releaseName(target);
      }
    }
    folder.finishReplacement(target, merge.replacedSpills());
  }

  private Description describe(
      Merge merge, ArchiveProfile profile, CycleView source, @Nullable String leftOut)
      throws IOException {
    return new Description(
        profile.project(),
        profile.id(),
        profile.name(),
        profile.zone().getId(),
        merge.span(),
        merge.mark().id(),
        merge.sequence(folder.tree()::nextSequence),
        table.lots().overlapping(merge.span()),
        VariableTable.of(
            source.series().stream()
                .filter(series -> !series.variable().equals(leftOut))
                .toList()));
  }

  private Path target(Merge merge, ArchiveProfile profile, Description description)
      throws IOException {
    if (!merge.isIntoCycleFile()) {
      return folder.journalFolder().resolve(merge.spillName());
    }
    StoredFile replaced = merge.replacedFile();
    if (replaced != null) {
      return replaced.path();
    }
    String lastLot =
        description.lots().stream()
            .filter(Lot::isOfPlant)
            .reduce((earlier, later) -> later)
            .map(Lot::name)
            .orElse("");
    return folder
        .tree()
        .reserveName(
            profile,
            new FileName.Facts(
                profile.id(),
                profile.zone(),
                merge.span(),
                description.sequence(),
                lastLot,
                merge.labels()));
  }

  private StoredFile writeDraft(CycleView source, Description description, Path target)
      throws IOException {
    try (DiskFile out = folder.disk().create(Disk.draftOf(target))) {
      ArchiveFileWriter writer = new ArchiveFileWriter(out, description);
      for (Series series : description.variables().series()) {
        source.readAll(series, source.span(), writer::add);
        writer.endSeries();
      }
      return new StoredFile(target, writer.finish(), description.lots(), out.size());
    }
  }
}
