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

/** A folder with one export for each cycle, and its receipt and {@link Extras} beside it. */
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
        .resolveSibling(Exports.nameOf(cycle) + "." + format.extension());
  }

  private Path receiptOf(ClosedCycle cycle) {
    Path place = placeOf(cycle);
    return place.resolveSibling(place.getFileName() + ".receipt");
  }

  private Extras extrasOf(ClosedCycle cycle) {
    Path place = placeOf(cycle);
    return new Extras(folder, place.resolveSibling(place.getFileName() + "." + Extras.ENDING));
  }

  private @Nullable Receipt receiptThere(ClosedCycle cycle) throws IOException {
    return disk.exists(placeOf(cycle)) ? Receipt.read(disk, receiptOf(cycle)) : null;
  }

  @Override
  public boolean holds(ClosedCycle cycle) throws IOException {
    Receipt receipt = receiptThere(cycle);
    return receipt != null && receipt.version() == cycle.version();
  }

  @Override
  public boolean isIntact(ClosedCycle cycle, ArchiveStore from) throws IOException {
    Receipt receipt = receiptThere(cycle);
    return receipt != null
        && receipt.version() == cycle.version()
        && receipt.digests().containsValue(Exports.digestOf(disk, placeOf(cycle)))
        && extrasOf(cycle).isIntact(cycle, from);
  }

  @Override
  public void write(ClosedCycle cycle, ArchiveStore from) throws IOException {
    Path place = placeOf(cycle);
    Path draft = Disk.draftOf(place);
    String identity = folder.owner().identity();
    String digest =
        Exports.write(
            disk, draft, history.get().select(Exports.within(cycle.span())), format::write);
    Receipt old = receiptThere(cycle);
    if (disk.exists(place)
        && (old == null || !old.yieldsTo(cycle, identity))
        && !digest.equals(Exports.digestOf(disk, place))) {
      folder.keepBeside(place);
    }
    disk.rename(draft, place);
    disk.syncName(place);
    extrasOf(cycle).write(cycle, from, old);
    new Receipt(cycle, new TreeMap<>(Map.of("", digest)), identity).write(disk, receiptOf(cycle));
  }
}
