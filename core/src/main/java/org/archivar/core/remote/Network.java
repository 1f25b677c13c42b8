package org.archivar.core.remote;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.archivar.core.Historian;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.Configuration;
import org.archivar.core.config.Remote;
import org.archivar.core.export.Export;
import org.archivar.core.export.ExportRequest;
import org.archivar.core.export.Extract;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Count;
import org.archivar.core.query.Filter;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.LotFilter;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.Position;
import org.archivar.core.query.Present;
import org.archivar.core.query.Selection;
import org.archivar.core.query.Subject;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/** Reads any archive by its id, on this node or on a remote. */
public final class Network {
  private final Historian historian;
  private final ConfigDocument document;
  private final Configuration configuration;
  private final Canvass canvass;

  /** The executor asks several remotes at once. */
  public Network(
      Historian historian, ConfigDocument document, Transport transport, Executor executor) {
    this.historian = historian;
    this.document = document;
    configuration = historian.configuration();
    canvass = new Canvass(transport, executor);
  }

  /**
   * For a reader of pages. A remote is first asked when the answer is read. If it breaks off later
   * in a page, that ends early, with a warning and a cursor.
   */
  public Answer page(String id, Subject subject, Selection selection) throws IOException {
    return answer(id, subject, selection, true);
  }

  /** For a job, which fails where a remote breaks off. */
  public Answer whole(String id, Selection selection) throws IOException {
    return answer(id, Subject.SAMPLES_OR_AGGREGATES, selection, false);
  }

  /** Refuses now what {@link #whole} would refuse once the job runs. */
  public void check(String id, Selection selection) throws IOException {
    Answer answer = whole(id, selection);
    if (answer instanceof RemoteAnswer) {
      answer.read(Position.START, 1, (series, samples, row) -> {});
    }
  }

  private Answer answer(String id, Subject subject, Selection selection, boolean mayEndEarly)
      throws IOException {
    if (configuration.remotes().isEmpty()) {
      return subject.of(historian.history(id), selection);
    }
    Question.Target target = target(id, selection);
    Peer peer = peerOf(id);
    return peer == null
        ? new Responder(historian, document).answer(target, subject, Position.START)
        : new RemoteAnswer(
            peer,
            target,
            (cursor, limit) -> new Question.Rows(target, subject, cursor, limit),
            mayEndEarly);
  }

  public Count count(String id, Selection selection, Position from) throws IOException {
    Peer peer = peerOf(id);
    if (peer == null) {
      return Count.of(page(id, Subject.SAMPLES, selection), from);
    }
    Count count = peer.ask(new Question.Tally(target(id, selection), from.cursor()), Count.class);
    return new Count(count.samples(), count.invalid(), count.next(), peer.named(count.warnings()));
  }

  public LotPage lots(Selection selection, @Nullable String limit, @Nullable String cursor)
      throws IOException {
    Present present = historian.present();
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
        ? LotFilter.find(historian.present(), own, toldByTheAnswer -> {})
        : peer.ask(new Question.Lots(own, Times.BEGIN, Integer.MAX_VALUE), Reply.Lots.class).lots();
  }

  /** The file is written here, so a remote's token need only be a viewer's. */
  public Export export(String id, ExportRequest request) throws IOException {
    if (configuration.remotes().isEmpty()) {
      return new Export(historian, document, id, request);
    }
    Extract.Order order = Extract.Order.of(request, configuration);
    Question.Target target = target(id, order.selection());
    Peer peer = peerOf(id);
    Extract extract;
    Map<String, String> identifications;
    if (peer == null) {
      extract = Extract.of(historian, id, order.with(target.selection()), target.lots());
      identifications = Extract.identifications(document);
    } else {
      Reply.ExportHeading reply =
          peer.ask(
              new Question.ExportHeading(target, order.namesByLot()), Reply.ExportHeading.class);
      Extract.Heading heading = reply.heading();
      Question.Target pinned =
          new Question.Target(target.archive(), heading.selection(), true, target.lots());
      extract =
          new Extract(
              heading,
              new RemoteAnswer(
                  peer,
                  target,
                  (cursor, limit) ->
                      new Question.ExportRows(
                          pinned, order.namesByLot(), heading.outline(), cursor, limit),
                  false));
      identifications = reply.identifications();
    }
    // A job keeps the selection, and needs it in the ids of this node.
    Selection kept =
        extract
            .heading()
            .selection()
            .with(Filter.LOT_ARCHIVE, order.selection().all(Filter.LOT_ARCHIVE));
    if (target.lots() != null) {
      kept =
          Extract.pinned(
              kept,
              target.lots().lots(),
              each -> search().all(each.with(Filter.GROUP, List.of())).lots());
    }
    return new Export(
        id,
        request.options(),
        new Extract(extract.heading().with(kept), extract.answer()),
        identifications);
  }

  public Directory directory() {
    return new Directory(configuration, canvass);
  }

  /**
   * The selection as the archive's node needs it. Lots that are not all on that node are found from
   * here.
   */
  private Question.Target target(String id, Selection asked) throws IOException {
    Selection selection = asked.spelledOut(configuration.profiles());
    Optional<Remote> home = configuration.remoteOf(id);
    UnaryOperator<String> there = each -> home.map(remote -> remote.there(each)).orElse(each);
    String archive = there.apply(id);
    List<String> lotArchives = selection.all(Filter.LOT_ARCHIVE);
    if (lotArchives.stream()
        .allMatch(
            each -> configuration.remoteOf(each).equals(home) && !each.endsWith(Remote.ALL))) {
      return new Question.Target(
          archive,
          selection.with(Filter.LOT_ARCHIVE, lotArchives.stream().map(there).toList()),
          asked.has(Filter.FUNCTION),
          null);
    }
    LotSearch search = search();
    Selection fixed = selection.at(requireNonNullElse(selection.now(), search.present().now()));
    // Here the group picks the archive of the samples, not those of the lots.
    return new Question.Target(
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
    return new LotSearch(historian.present(), canvass);
  }
}
