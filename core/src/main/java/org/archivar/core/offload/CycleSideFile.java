package org.archivar.core.offload;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.history.Revised;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Chunk;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.ArchiveFileWriter;
import org.jspecify.annotations.Nullable;

/**
 * The side file of a cycle that is offloaded in an export format. It holds what no such format can:
 * lots, annotations, and the originals of corrected samples. A cycle that has none of these has no
 * side file.
 */
record CycleSideFile(CopyFolder folder, Path place) {
  static final String ENDING = "extras";

  /**
   * Compares the file with the store and not with a receipt, because a later cycle may have changed
   * a lot.
   */
  boolean isIntact(ClosedCycle cycle, ArchiveStore from) throws IOException {
    byte[] content = contentOf(cycle, from);
    return content.length == 0 || has(content);
  }

  private boolean has(byte[] content) throws IOException {
    if (!folder.disk().exists(place)) {
      return false;
    }
    try (DiskFile file = folder.disk().open(place)) {
      return file.size() == content.length && Arrays.equals(file.read(0, content.length), content);
    }
  }

  /**
   * Call this before the new receipt is written. An existing file is kept under another name,
   * unless the old receipt allows replacing it.
   */
  void write(ClosedCycle cycle, ArchiveStore from, @Nullable CopyReceipt old) throws IOException {
    Disk disk = folder.disk();
    byte[] content = contentOf(cycle, from);
    if (has(content)) {
      return;
    }
    String identity = folder.owner().identity();
    // A change to a lot makes a new version with as many samples.
    boolean replaces =
        old != null
            && (old.allowsReplacingBy(cycle, identity)
                || (old.samples() == cycle.samples() && old.owner().equals(identity)));
    if (!replaces && disk.exists(place)) {
      folder.keepBeside(place);
    }
    if (content.length > 0) {
      disk.writeAll(place, content);
      if (!has(content)) {
        throw new IOException(place + " does not read back as it was written");
      }
    } else if (disk.exists(place)) {
      disk.delete(place);
      disk.syncName(place);
    }
  }

  private static byte[] contentOf(ClosedCycle cycle, ArchiveStore from) throws IOException {
    ObjectNode all = JsonNodeFactory.instance.objectNode();
    ArrayNode lots = all.putArray("lots");
    ArrayNode annotations = all.putArray("annotations");
    ArrayNode corrected = all.putArray("corrected");
    from.reader().lots(cycle.span()).stream()
        .filter(Lot::isOfPlant)
        .forEach(lot -> describe(lot, lots.addObject()));
    from.reader()
        .visit(
            cycle.span(),
            null,
            view -> {
              Revised revised = new Revised(view, false);
              for (Series series : revised.series(null)) {
                if (Series.NOTE.equals(series.aspect())) {
                  addAnnotations(revised, series, view.span(), annotations);
                } else if (series.aspect() == null && revised.isRevised(series)) {
                  addOriginals(view, series, corrected);
                }
              }
              return true;
            });
    return lots.isEmpty() && annotations.isEmpty() && corrected.isEmpty()
        ? new byte[0]
        : (all + "\n").getBytes(UTF_8);
  }

  private static void describe(Lot lot, ObjectNode into) {
    ObjectNode attributes =
        into.put("id", lot.id())
            .put("revision", lot.revision())
            .put("name", lot.name())
            .put("start", Times.format(lot.span().start()))
            .put("end", lot.isRunning() ? null : Times.format(lot.span().end()))
            .putObject("attributes");
    lot.attributes().forEach(attributes::put);
  }

  private static void addAnnotations(Revised revised, Series notes, Span cycle, ArrayNode into)
      throws IOException {
    for (Span rest = cycle; !rest.isEmpty(); ) {
      Chunk chunk = revised.read(notes, rest, ArchiveFileWriter.BLOCK_SAMPLES);
      for (int row = 0; row < chunk.samples().size(); row++) {
        into.addObject()
            .put("variable", notes.variable())
            .put("time", Times.format(chunk.samples().time(row)))
            .putRawValue("note", new RawValue(String.valueOf(chunk.samples().text(row))));
      }
      rest = new Span(chunk.until(), rest.end());
    }
  }

  /** Adds the originally recorded samples of each millisecond that a correction has touched. */
  private static void addOriginals(CycleView view, Series series, ArrayNode into)
      throws IOException {
    Set<Long> times = new TreeSet<>();
    for (Series companion : List.of(series.putIn(), series.edits())) {
      view.readAll(
          companion,
          view.span(),
          samples ->
              IntStream.range(0, samples.size()).forEach(row -> times.add(samples.time(row))));
    }
    Map<Long, ArrayNode> originals = new HashMap<>();
    for (long time : times) {
      originals.put(
          time,
          into.addObject()
              .put("variable", series.variable())
              .put("type", series.type().name())
              .put("time", Times.format(time))
              .putArray("original"));
    }
    view.readAll(
        series,
        view.span(),
        samples -> {
          for (int row = 0; row < samples.size(); row++) {
            ArrayNode original = originals.get(samples.time(row));
            if (original != null) {
              Value value = samples.value(row);
              Status.names(samples.status(row))
                  .forEach(
                      original
                              .addObject()
                              .put(
                                  "value",
                                  value == null ? null : ValueText.format(series.type(), value))
                              .putArray("status")
                          ::add);
            }
          }
        });
  }
}
