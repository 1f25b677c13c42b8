package org.archivar.core.remote;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.export.Export;
import org.archivar.core.export.ExportContent;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Remote;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Count;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.Histories;
import org.archivar.core.query.LotFilter;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Position;
import org.archivar.core.query.QueryKind;
import org.jspecify.annotations.Nullable;

/** Reads any archive by its id, on this node or on a remote. */
public final class ArchiveRouter {
  private final Histories histories;
  private final ConfigDocument document;
  private final Configuration configuration;
  private final Canvass canvass;

  /** The executor asks several remotes at once. */
  public ArchiveRouter(
      Histories histories, ConfigDocument document, Transport transport, Executor executor) {
    this.histories = histories;
    this.document = document;
    configuration = histories.configuration();
    canvass = new Canvass(transport, executor);
  }

  /**
   * For a reader of pages. A remote is first asked when the answer is read. If it breaks off later
   * in a page, that ends early, with a warning and a cursor.
   */
  public Answer page(String id, QueryKind subject, Selection selection) throws IOException {
    return answer(id, subject, selection, true);
  }

  /** For a job, which fails where a remote breaks off. */
  public Answer whole(String id, Selection selection) throws IOException {
    return answer(id, QueryKind.SAMPLES_OR_AGGREGATES, selection, false);
  }

  /** Refuses now what {@link #whole} would refuse once the job runs. */
  public void check(String id, Selection selection) throws IOException {
    Answer answer = whole(id, selection);
    if (answer instanceof RemoteAnswer) {
      answer.read(Position.START, 1, (series, samples, row) -> {});
    }
  }

  private Answer answer(String id, QueryKind subject, Selection selection, boolean mayEndEarly)
      throws IOException {
    if (configuration.remotes().isEmpty()) {
      return subject.of(histories.history(id), selection);
    }
    RemoteRequest.Target target = target(id, selection);
    Peer peer = peerOf(id);
    return peer == null
        ? new Responder(histories, document).answer(target, subject, Position.START)
        : new RemoteAnswer(
            peer,
            target,
            (cursor, limit) -> new RemoteRequest.Rows(target, subject, cursor, limit),
            mayEndEarly);
  }

  public Count count(String id, Selection selection, Position from) throws IOException {
    Peer peer = peerOf(id);
    if (peer == null) {
      return Count.of(page(id, QueryKind.SAMPLES, selection), from);
    }
    Count count =
        peer.ask(new RemoteRequest.Tally(target(id, selection), from.cursor()), Count.class);
    return new Count(count.samples(), count.invalid(), count.next(), peer.named(count.warnings()));
  }

  public LotPage lots(Selection selection, @Nullable String limit, @Nullable String cursor)
      throws IOException {
    PlantSnapshot present = histories.snapshot();
    return configuration.remotes().isEmpty()
        ? LotPage.of(present, selection, limit, cursor)
        : LotPage.of(search(), present.now(), selection, limit, cursor);
  }

  /** All that the selection finds in the archive, as its own node knows them. */
  public List<FoundLot> lotsOf(String id, Selection selection) throws IOException {
    Peer peer = peerOf(id);
    Selection own =
        selection
            .spelledOut(configuration.profiles())
            .with(Filter.LOT_ARCHIVE, peer == null ? id : peer.remote().there(id));
    return peer == null
        ? LotFilter.find(histories.snapshot(), own, toldByTheAnswer -> {})
        : peer.ask(
                new RemoteRequest.Lots(own, Times.BEGIN, Integer.MAX_VALUE), RemoteReply.Lots.class)
            .lots();
  }

  /** The file is written here, so a remote's token need only be a viewer's. */
  public Export export(String id, ExportRequest request) throws IOException {
    if (configuration.remotes().isEmpty()) {
      return new Export(histories, Identifications.of(document), id, request);
    }
    ExportContent.Request order = ExportContent.Request.of(request, configuration);
    RemoteRequest.Target target = target(id, order.selection());
    Peer peer = peerOf(id);
    ExportContent content;
    Map<String, String> identifications;
    if (peer == null) {
      content = ExportContent.of(histories, id, order.with(target.selection()), target.lots());
      identifications = Identifications.of(document);
    } else {
      RemoteReply.ExportHeading reply =
          peer.ask(
              new RemoteRequest.ExportHeading(target, order.namesByLot()),
              RemoteReply.ExportHeading.class);
      ExportContent.Heading heading = reply.heading();
      RemoteRequest.Target pinned =
          new RemoteRequest.Target(target.archive(), heading.selection(), true, target.lots());
      content =
          new ExportContent(
              heading,
              new RemoteAnswer(
                  peer,
                  target,
                  (cursor, limit) ->
                      new RemoteRequest.ExportRows(
                          pinned, order.namesByLot(), heading.outline(), cursor, limit),
                  false));
      identifications = reply.identifications();
    }
    // A job keeps the selection, and needs it in the ids of this node.
    Selection kept =
        content
            .heading()
            .selection()
            .with(Filter.LOT_ARCHIVE, order.selection().all(Filter.LOT_ARCHIVE));
    if (target.lots() != null) {
      kept =
          ExportContent.pinned(
              kept,
              target.lots().lots(),
              each -> search().all(each.with(Filter.GROUP, List.of())).lots());
    }
    return new Export(
        id,
        request.options(),
        new ExportContent(content.heading().with(kept), content.answer()),
        identifications);
  }

  public RemoteDirectory directory() {
    return new RemoteDirectory(configuration, canvass);
  }

  /**
   * The selection as the archive's node needs it. Lots that are not all on that node are found from
   * here.
   */
  private RemoteRequest.Target target(String id, Selection asked) throws IOException {
    Selection selection = asked.spelledOut(configuration.profiles());
    Optional<Remote> home = configuration.remoteOf(id);
    UnaryOperator<String> there = each -> home.map(remote -> remote.there(each)).orElse(each);
    String archive = there.apply(id);
    List<String> lotArchives = selection.all(Filter.LOT_ARCHIVE);
    if (lotArchives.stream()
        .allMatch(
            each -> configuration.remoteOf(each).equals(home) && !each.endsWith(Remote.ALL))) {
      return new RemoteRequest.Target(
          archive,
          selection.with(Filter.LOT_ARCHIVE, lotArchives.stream().map(there).toList()),
          asked.has(Filter.FUNCTION),
          null);
    }
    LotSearch search = search();
    Selection fixed = selection.at(requireNonNullElse(selection.now(), search.present().now()));
    // Here the group picks the archive of the samples, not those of the lots.
    return new RemoteRequest.Target(
        archive,
        fixed,
        asked.has(Filter.FUNCTION),
        search.all(fixed.with(Filter.GROUP, List.of())));
  }

  private @Nullable Peer peerOf(String id) {
    return configuration
        .remoteOf(id)
        .map(remote -> new Peer(remote, canvass.transport()))
        .orElse(null);
  }

  private LotSearch search() {
    return new LotSearch(histories.snapshot(), canvass);
  }
}
