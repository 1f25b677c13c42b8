package org.archivar.core.offload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.export.formats.ParquetFormat;
import org.archivar.core.model.Filter;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;
import org.archivar.core.query.History;
import org.archivar.core.query.Position;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.Disk;
import org.jspecify.annotations.Nullable;

/**
 * An archive's part of a Parquet lake: a file for each cycle and date in UTC. A file is named after
 * its cycle and replaced in one step, so engines never see a sample twice. Every other name begins
 * with an underscore and does not end in {@code .parquet}, which hides it from them.
 */
record LakeTarget(Disk disk, Path lake, CopyFolder folder, Supplier<History> history)
    implements CopyTarget {
  private static final String MARKER = "_owner.txt";
  private static final String DATE = "date=";

  static LakeTarget of(
      RetentionPolicy.Lake lake,
      String archive,
      ArchiveIdentity owner,
      Storage storage,
      Supplier<History> history) {
    Path path = lake.folder().resolve(lake.partition()).resolve("archive=" + archive);
    return new LakeTarget(
        storage.disk(),
        lake.folder(),
        new CopyFolder(storage.disk(), path, archive, owner, storage.events()),
        history);
  }

  @Override
  public void check(String identity) throws IOException {
    if (!disk.exists(folder.path().resolve(MARKER))) {
      requireSameLake(identity);
    }
    folder.owner().claim(folder.path(), MARKER);
  }

  /**
   * Checks the archive's former folders in this lake before a new one is used. If they are gone,
   * the lake may not be mounted. If one is there under a former name of the project, the cycles
   * that are still on this server would be in the lake twice.
   */
  private void requireSameLake(String identity) throws IOException {
    Path plain = lake.resolve(folder.archive());
    List<Path> used = folder.owner().used();
    if (used.contains(folder.path())) {
      return;
    }
    List<Path> formers = used.stream().filter(this::isPartition).toList();
    for (Path former : formers) {
      Path marker = former.resolve(MARKER);
      if (disk.exists(marker) && new String(disk.readAll(marker), UTF_8).contains(identity)) {
        throw new IOException(
            "the lake has this archive under the project's former name; move "
                + former
                + " to "
                + folder.path());
      }
    }
    if (!formers.isEmpty()
        || (used.contains(plain) && !disk.exists(plain.resolve(CopyFolder.MARKER)))) {
      throw ArchiveIdentity.missing(folder.path().resolve(MARKER));
    }
  }

  private boolean isPartition(Path used) {
    return used.startsWith(lake)
        && used.getNameCount() == folder.path().getNameCount()
        && nameOf(used).equals(nameOf(folder.path()));
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }

  private static String dateOf(long time) {
    return LocalDate.ofEpochDay(Math.floorDiv(time, Times.DAY)).toString();
  }

  private Path placeOf(ClosedCycle cycle, String date) {
    return folder.path().resolve(DATE + date).resolve(CycleExports.nameOf(cycle) + ".parquet");
  }

  private Path hidden(ClosedCycle cycle, String date, String ending) {
    return placeOf(cycle, date).resolveSibling("_" + CycleExports.nameOf(cycle) + "." + ending);
  }

  private Path draftOf(ClosedCycle cycle, String date) {
    return hidden(cycle, date, "tmp");
  }

  private Path receiptOf(ClosedCycle cycle) {
    return hidden(cycle, dateOf(cycle.span().start()), "receipt");
  }

  private CycleSideFile sideFileOf(ClosedCycle cycle) {
    return new CycleSideFile(
        folder, hidden(cycle, dateOf(cycle.span().start()), CycleSideFile.ENDING));
  }

  /** Returns the receipt only if it is for this version and all of its files are there. */
  private @Nullable CopyReceipt validReceipt(ClosedCycle cycle) throws IOException {
    CopyReceipt receipt = CopyReceipt.read(disk, receiptOf(cycle));
    return receipt != null
            && receipt.version() == cycle.version()
            && receipt.digests().keySet().stream()
                .allMatch(date -> disk.exists(placeOf(cycle, date)))
        ? receipt
        : null;
  }

  @Override
  public boolean holds(ClosedCycle cycle) throws IOException {
    return validReceipt(cycle) != null;
  }

  @Override
  public boolean isIntact(ClosedCycle cycle, ArchiveStore from) throws IOException {
    CopyReceipt receipt = validReceipt(cycle);
    if (receipt == null) {
      return false;
    }
    for (Map.Entry<String, String> file : receipt.digests().entrySet()) {
      if (!file.getValue().equals(CycleExports.digestOf(disk, placeOf(cycle, file.getKey())))) {
        return false;
      }
    }
    return sideFileOf(cycle).isIntact(cycle, from);
  }

  @Override
  public void write(ClosedCycle cycle, ArchiveStore from) throws IOException {
    NavigableMap<String, String> digests = draft(cycle);
    String identity = folder.owner().identity();
    CopyReceipt old = CopyReceipt.read(disk, receiptOf(cycle));
    boolean replaces = old != null && old.allowsReplacingBy(cycle, identity);
    // The dates come from the folders, because an attempt that was cut off may have left files that
    // the old receipt does not name.
    NavigableSet<String> dates = datesThere(cycle.span());
    dates.addAll(digests.keySet());
    // Another data folder's cycle may have been longer.
    if (old != null) {
      old.digests().keySet().stream()
          .filter(date -> disk.exists(placeOf(cycle, date)))
          .forEach(dates::add);
    }
    for (String date : dates) {
      Path place = placeOf(cycle, date);
      keepOverlapping(cycle, date);
      if (!replaces
          && disk.exists(place)
          && !CycleExports.digestOf(disk, place).equals(digests.get(date))) {
        keep(place);
      }
      if (digests.containsKey(date)) {
        disk.rename(draftOf(cycle, date), place);
      } else {
        disk.delete(place);
        disk.delete(draftOf(cycle, date));
      }
      disk.syncName(place);
    }
    sideFileOf(cycle).write(cycle, from, old);
    new CopyReceipt(cycle, digests, identity).write(disk, receiptOf(cycle));
  }

  /**
   * Keeps aside the files of cycles that begin within this one. They come from another data folder,
   * which has cut the time differently.
   */
  private void keepOverlapping(ClosedCycle cycle, String date) throws IOException {
    for (Path file : disk.list(folder.path().resolve(DATE + date))) {
      Long start = CycleExports.startOf(nameOf(file), "parquet");
      if (start != null && start > cycle.span().start() && start < cycle.span().end()) {
        keep(file);
      }
    }
  }

  private void keep(Path file) throws IOException {
    folder.keep(
        file,
        number -> file.resolveSibling("_" + nameOf(file).replace(".parquet", ".kept" + number)));
  }

  /** Writes a draft for each date that has samples, and returns their digests. */
  private NavigableMap<String, String> draft(ClosedCycle cycle) throws IOException {
    History samples = history.get();
    NavigableMap<String, String> digests = new TreeMap<>();
    long end = cycle.span().end();
    for (long first = firstTime(samples, cycle.span()); first < end; ) {
      long midnight = (Math.floorDiv(first, Times.DAY) + 1) * Times.DAY;
      // Sorted by variable, the values compress better, and an engine skips the pages of other
      // variables.
      Selection day =
          CycleExports.within(new Span(first, Math.min(midnight, end)))
              .with(Filter.SORT, "variable");
      digests.put(
          dateOf(first),
          CycleExports.write(
              disk,
              draftOf(cycle, dateOf(first)),
              samples.select(day),
              ParquetFormat::writeForLake));
      first = firstTime(samples, new Span(midnight, end));
    }
    return digests;
  }

  /** The time of the first sample in the span; the end of the span if it has none. */
  private static long firstTime(History history, Span span) throws IOException {
    long[] first = {span.end()};
    if (!span.isEmpty()) {
      Answer answer = history.select(CycleExports.within(span));
      answer.read(Position.START, 1, (series, samples, row) -> first[0] = samples.time(row));
      CycleExports.requireWhole(answer);
    }
    return first[0];
  }

  private NavigableSet<String> datesThere(Span span) throws IOException {
    String first = dateOf(span.start());
    String last = dateOf(span.end() - 1);
    return disk.list(folder.path()).stream()
        .map(LakeTarget::nameOf)
        .filter(name -> name.matches(DATE + "\\d{4}-\\d\\d-\\d\\d"))
        .map(name -> name.substring(DATE.length()))
        .filter(date -> date.compareTo(first) >= 0 && date.compareTo(last) <= 0)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
