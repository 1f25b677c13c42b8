package org.archivar.core.offload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.query.History;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.disk.Disk;
import org.jspecify.annotations.Nullable;

/**
 * A folder with one export file for each cycle, and beside it a {@link CopyReceipt} and a {@link
 * CycleSideFile}.
 */
record FormatTarget(Disk disk, CopyFolder folder, ExportFormat format, Supplier<History> history)
    implements CopyTarget {
  @Override
  public void check(String identity) throws IOException {
    folder.check();
  }

  private Path placeOf(ClosedCycle cycle) {
    return folder
        .path()
        .resolve(cycle.relative())
        .resolveSibling(CycleExports.nameOf(cycle) + "." + format.extension());
  }

  private Path receiptOf(ClosedCycle cycle) {
    Path place = placeOf(cycle);
    return place.resolveSibling(place.getFileName() + ".receipt");
  }

  private CycleSideFile sideFileOf(ClosedCycle cycle) {
    Path place = placeOf(cycle);
    return new CycleSideFile(
        folder, place.resolveSibling(place.getFileName() + "." + CycleSideFile.ENDING));
  }

  private @Nullable CopyReceipt receiptThere(ClosedCycle cycle) throws IOException {
    return disk.exists(placeOf(cycle)) ? CopyReceipt.read(disk, receiptOf(cycle)) : null;
  }

  @Override
  public boolean holds(ClosedCycle cycle) throws IOException {
    CopyReceipt receipt = receiptThere(cycle);
    return receipt != null && receipt.version() == cycle.version();
  }

  @Override
  public boolean isIntact(ClosedCycle cycle, ArchiveStore from) throws IOException {
    CopyReceipt receipt = receiptThere(cycle);
    return receipt != null
        && receipt.version() == cycle.version()
        && receipt.digests().containsValue(CycleExports.digestOf(disk, placeOf(cycle)))
        && sideFileOf(cycle).isIntact(cycle, from);
  }

  @Override
  public void write(ClosedCycle cycle, ArchiveStore from) throws IOException {
    Path place = placeOf(cycle);
    Path draft = Disk.draftOf(place);
    String identity = folder.owner().identity();
    String digest =
        CycleExports.write(
            disk, draft, history.get().select(CycleExports.within(cycle.span())), format::write);
    CopyReceipt old = receiptThere(cycle);
    if (disk.exists(place)
        && (old == null || !old.allowsReplacingBy(cycle, identity))
        && !digest.equals(CycleExports.digestOf(disk, place))) {
      folder.keepBeside(place);
    }
    disk.rename(draft, place);
    disk.syncName(place);
    sideFileOf(cycle).write(cycle, from, old);
    new CopyReceipt(cycle, new TreeMap<>(Map.of("", digest)), identity)
        .write(disk, receiptOf(cycle));
  }
}
