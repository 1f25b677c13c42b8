package org.archivar.core.remote;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.export.ExportContent;
import org.archivar.core.model.Filter;
import org.archivar.core.query.Answer;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.Histories;
import org.archivar.core.query.History;
import org.archivar.core.query.LotFilter;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Position;
import org.archivar.core.query.QueryKind;
import org.archivar.core.query.SampleCount;
import org.archivar.core.query.SampleSink;
import org.archivar.core.query.Warning;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.journal.SampleRows;

/**
 * Answers the requests of other nodes from this node's own archives. It never asks a remote, so two
 * nodes may name each other.
 */
public record RemoteResponder(Histories histories, ConfigDocument document) {
  static final int MAX_ROWS = 100_000;
  private static final int MAX_CHARACTERS = 2 << 20;

  /** Decodes a request, and returns the work of answering it. */
  public Callable<byte[]> accept(byte[] asked) {
    RemoteRequest request = RemoteCodec.request(asked);
    return () -> {
      try {
        return RemoteCodec.reply(reply(request));
      } catch (Refusal refusal) {
        return RemoteCodec.refusal(refusal);
      }
    };
  }

  private Object reply(RemoteRequest request) throws IOException {
    if (request instanceof RemoteRequest.Rows rows) {
      Position from = Position.of(rows.cursor());
      return rows(
          answer(rows.target(), rows.subject(), from),
          from,
          rows.limit(),
          rows.subject() == QueryKind.SAMPLES_OR_AGGREGATES);
    }
    if (request instanceof RemoteRequest.CountRows count) {
      Position from = Position.of(count.cursor());
      return SampleCount.of(answer(count.target(), QueryKind.SAMPLES, from), from);
    }
    if (request instanceof RemoteRequest.ExportHeading export) {
      return new RemoteReply.ExportHeading(
          content(export.target(), export.namesByLot()).heading(), Identifications.of(document));
    }
    if (request instanceof RemoteRequest.ExportRows export) {
      ExportContent content = content(export.target(), export.namesByLot());
      if (!content.heading().outline().equals(export.outline())) {
        throw Refusal.conflict(
            "the archive's lots or variables have changed during the export; repeat it");
      }
      return rows(content.answer(), Position.of(export.cursor()), export.limit(), true);
    }
    return lots(histories.snapshot(), (RemoteRequest.Lots) request);
  }

  Answer answer(RemoteRequest.Target target, QueryKind kind, Position from) throws IOException {
    History history = histories.history(target.archive());
    boolean raw = !histories.configuration().archive(target.archive()).recording().isComputed();
    return kind.of(
        target.lots() == null ? history : history.within(target.lots()),
        target
            .selection()
            .without(
                filter ->
                    filter == Filter.FUNCTION
                        && kind == QueryKind.SAMPLES
                        && raw
                        && !target.ownFunctions())
            .at(from.now()));
  }

  private ExportContent content(RemoteRequest.Target target, boolean namesByLot)
      throws IOException {
    return ExportContent.of(
        histories,
        target.archive(),
        new ExportContent.Request(target.selection(), namesByLot),
        target.lots());
  }

  static RemoteReply.Lots lots(PlantSnapshot snapshot, RemoteRequest.Lots request)
      throws IOException {
    List<Warning> warnings = new ArrayList<>();
    List<FoundLot> lots = new ArrayList<>();
    Map<String, String> zones = new HashMap<>();
    int later = 0;
    for (FoundLot found : LotFilter.find(snapshot, request.selection(), warnings::add)) {
      long start = found.lot().span().start();
      if (start == request.from() || (start > request.from() && later++ < request.limit())) {
        lots.add(new FoundLot(found.archives(), found.lot(), found.lot().span()));
        zones.computeIfAbsent(
            found.archives().get(0), id -> snapshot.configuration().archive(id).zone().getId());
      }
    }
    return new RemoteReply.Lots(lots, zones, warnings);
  }

  /** Only jobs get the progress, because it costs a look at the whole range. */
  private static RemoteReply.Rows rows(
      Answer answer, Position from, int limit, boolean withProgress) throws IOException {
    Collector rows = new Collector();
    Position next =
        answer.read(
            from,
            Math.max(1, Math.min(MAX_ROWS, limit)),
            () -> rows.characters < MAX_CHARACTERS,
            rows);
    ByteWriter samples = new ByteWriter();
    SampleRows.write(samples, rows.batch);
    return new RemoteReply.Rows(
        rows.keys.keySet().stream().map(Collector.Key::series).toList(),
        List.copyOf(rows.lots.values()),
        samples.toArray(),
        next == null ? null : next.cursor(),
        next == null ? 1 : withProgress ? answer.progress(next) : 0,
        answer.warnings());
  }

  private static final class Collector implements SampleSink {
    /** Series are equal whatever their units. */
    private record Key(Series series, String unit) {}

    private final SampleBatch batch = new SampleBatch(0);
    private final Map<Key, Integer> keys = new LinkedHashMap<>();
    private final Map<Integer, RemoteReply.LotMark> lots = new LinkedHashMap<>();
    private long characters;

    @Override
    public void accept(Series series, Samples samples, int row) {
      batch.add(
          keys.computeIfAbsent(new Key(series, series.unit()), fresh -> keys.size()), samples, row);
      characters += requireNonNullElse(samples.text(row), "").length();
    }

    @Override
    public void begin(Lot lot, boolean relative) {
      lots.put(batch.size(), new RemoteReply.LotMark(batch.size(), lot, relative));
    }
  }
}
