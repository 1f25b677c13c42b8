package org.archivar.core.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.history.Tiers;
import org.archivar.core.ingest.Admission;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.ingest.IngestRoute;
import org.archivar.core.ingest.RetentionControl;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.TierUnreachable;
import org.jspecify.annotations.Nullable;

/**
 * Stores a staged file piece by piece. Storing a piece twice does no harm, so an import can go on
 * after a crash.
 *
 * <p>The archive's retention pauses until the loader is closed. Otherwise the first pieces of old
 * history could expire at once, and the later pieces would be refused as expired time.
 */
public final class ImportLoader implements Closeable {
  /**
   * How far an import has come. All that it counts is durable. A job keeps it as its checkpoint.
   */
  public record Progress(long position, long stored, long duplicates) {
    public static final Progress NONE = new Progress(0, 0, 0);

    public static Progress of(String checkpoint) {
      String[] parts = checkpoint.split(" ", 3);
      return new Progress(
          Long.parseLong(parts[0]), Long.parseLong(parts[1]), Long.parseLong(parts[2]));
    }

    public String checkpoint() {
      return position + " " + stored + " " + duplicates;
    }

    public ObjectNode addTo(ObjectNode answer) {
      return answer.put("stored", stored).put("duplicates", duplicates);
    }

    public long samples() {
      return stored + duplicates;
    }
  }

  private final IngestHost host;
  private final String id;
  private final StagedFile file;
  private final RetentionControl.Pause retentionPause;
  private StagedFile.@Nullable Contents contents;

  public ImportLoader(IngestHost host, String archive, Path staged) throws IOException {
    this.host = host;
    this.id = archive;
    file = new StagedFile(staged);
    retentionPause = host.retention().pause(archive);
  }

  public Progress storeAll() throws IOException {
    Progress progress = Progress.NONE;
    while (progress.position < file.end()) {
      progress = storeNext(progress);
    }
    return progress;
  }

  /** Stores one piece, and returns when it is durable. There must be a piece left. */
  public Progress storeNext(Progress progress) throws IOException {
    if (contents == null) {
      contents = file.contents();
    }
    // The configuration may have changed since the check.
    Configuration configuration = host.configuration();
    Archive archive = configuration.archive(id);
    Admission admission = new Admission(IngestRoute.IMPORT, host, archive);
    ArchiveStore store = admission.store();
    StagedFile.Piece piece = file.pieceAt(progress.position);
    SampleBatch batch = piece.samples();
    int[] numbers = new int[contents.variables().size()];
    Arrays.fill(numbers, -1);
    for (int row = 0; row < batch.size(); row++) {
      admission.requireTime(batch.samples().time(row));
      if (numbers[batch.key(row)] < 0) {
        numbers[batch.key(row)] =
            store
                .appender()
                .number(series(configuration, archive, contents.variables().get(batch.key(row))));
      }
    }
    if (progress.position == 0) {
      // The lots come first, so that each archive file with these samples lists its lots.
      for (LotRuns.Run run : contents.lots()) {
        recordLot(run, store);
      }
    }
    int stored = store.pushes().push(batch.withKeys(numbers));
    return new Progress(
        piece.next(), progress.stored + stored, progress.duplicates + batch.size() - stored);
  }

  private Series series(
      Configuration configuration, Archive archive, StagedFile.StagedVariable named) {
    Variable variable = configuration.variables().get(named.name());
    if (variable == null || !archive.hasVariable(named.name()) || variable.type() != named.type()) {
      throw Refusal.conflict(
          "archive "
              + id
              + " no longer has the "
              + named.type()
              + " "
              + Refusal.quote(named.name())
              + "; import again, which is safe");
    }
    return variable.series();
  }

  /** Records only the time that no lot of this name covers yet, so that files may overlap. */
  private static void recordLot(LotRuns.Run run, ArchiveStore store) throws IOException {
    Span span = new Span(run.start(), run.end());
    List<Lot> known =
        lotsWithin(span, store).stream().filter(lot -> lot.name().equals(run.name())).toList();
    for (Span rest :
        Spans.of(span).without(new Spans(known.stream().map(Lot::span).toList())).all()) {
      Lot lot =
          known.stream()
              .filter(
                  before ->
                      before.span().end() == rest.start()
                          && before.id().equals(idOf(before.span(), run.name())))
              .findFirst()
              .map(shorter -> shorter.endedAt(rest.end()))
              .orElseGet(
                  () -> new Lot(idOf(rest, run.name()), 0, run.name(), true, rest, Map.of()));
      store.lots().recordOver(lot.span().within(span), lot);
    }
  }

  /** Includes offloaded lots. Their cycles are fetched back only when a lot is recorded in them. */
  private static List<Lot> lotsWithin(Span span, ArchiveStore store) throws IOException {
    try {
      return Tiers.withOffload(store, null).lots(span);
    } catch (TierUnreachable e) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          "an offloaded cycle cannot be fetched to be changed: " + e.getMessage());
    }
  }

  /**
   * The id follows from the name and the start, so an imported lot can be told from a recorded one.
   */
  private static String idOf(Span span, String name) {
    return UUID.nameUUIDFromBytes((span.start() + " " + name).getBytes(UTF_8)).toString();
  }

  @Override
  public void close() throws IOException {
    retentionPause.close();
    file.close();
  }
}
