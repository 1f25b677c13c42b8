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
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.Histories;
import org.archivar.core.query.LotFilter;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Position;
import org.archivar.core.query.QueryKind;
import org.archivar.core.query.SampleCount;
import org.jspecify.annotations.Nullable;

/** Reads any archive by its id, on this node or on a remote. */
public final class ArchiveRouter {
  private final Histories histories;
  private final ConfigDocument document;
  private final Configuration configuration;
  private final RemoteFanOut fanOut;

  /** The executor is used to ask several remotes at once. */
  public ArchiveRouter(
      Histories histories, ConfigDocument document, Transport transport, Executor executor) {
    this.histories = histories;
    this.document = document;
    configuration = histories.configuration();
    fanOut = new RemoteFanOut(transport, executor);
  }

  /**
   * Returns an answer for a reader of pages. A remote is first asked when the answer is read. If it
   * fails within a page, the page ends early, with a warning and a cursor.
   */
  public Answer page(String id, QueryKind kind, Selection selection) throws IOException {
    return answer(id, kind, selection, true);
  }

  /** Returns an answer for a job. Reading fails if a remote does. */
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

  private Answer answer(String id, QueryKind kind, Selection selection, boolean mayEndEarly)
      throws IOException {
    if (configuration.remotes().isEmpty()) {
      return kind.of(histories.history(id), selection);
    }
    RemoteRequest.Target target = target(id, selection);
    RemoteClient client = clientOf(id);
    return client == null
        ? new RemoteResponder(histories, document).answer(target, kind, Position.START)
        : new RemoteAnswer(
            client,
            target,
            (cursor, limit) -> new RemoteRequest.Rows(target, kind, cursor, limit),
            mayEndEarly);
  }

  public SampleCount count(String id, Selection selection, Position from) throws IOException {
    RemoteClient client = clientOf(id);
    if (client == null) {
      return SampleCount.of(page(id, QueryKind.SAMPLES, selection), from);
    }
    SampleCount count =
        client.ask(
            new RemoteRequest.CountRows(target(id, selection), from.cursor()), SampleCount.class);
    return new SampleCount(
        count.samples(), count.invalid(), count.next(), client.named(count.warnings()));
  }

  public LotPage lots(Selection selection, @Nullable String limit, @Nullable String cursor)
      throws IOException {
    PlantSnapshot snapshot = histories.snapshot();
    return configuration.remotes().isEmpty()
        ? LotPage.of(snapshot, selection, limit, cursor)
        : LotPage.of(search(), snapshot.now(), selection, limit, cursor);
  }

  /**
   * Returns the lots that the selection finds in the archive, with the ids that the archive's node
   * has.
   */
  public List<FoundLot> lotsOf(String id, Selection selection) throws IOException {
    RemoteClient client = clientOf(id);
    Selection own =
        selection
            .spelledOut(configuration.profiles())
            .with(Filter.LOT_ARCHIVE, client == null ? id : client.remote().withoutAlias(id));
    return client == null
        ? LotFilter.find(histories.snapshot(), own, alsoInTheAnswer -> {})
        : client
            .ask(
                new RemoteRequest.Lots(own, Times.BEGIN, Integer.MAX_VALUE), RemoteReply.Lots.class)
            .lots();
  }

  /**
   * Checks an export. The file is written on this node, so the token for a remote need only be that
   * of a viewer.
   */
  public Export export(String id, ExportRequest request) throws IOException {
    if (configuration.remotes().isEmpty()) {
      return new Export(histories, Identifications.of(document), id, request);
    }
    ExportContent.Request asked = ExportContent.Request.of(request, configuration);
    RemoteRequest.Target target = target(id, asked.selection());
    RemoteClient client = clientOf(id);
    ExportContent content;
    Map<String, String> identifications;
    if (client == null) {
      content = ExportContent.of(histories, id, asked.with(target.selection()), target.lots());
      identifications = Identifications.of(document);
    } else {
      RemoteReply.ExportHeading reply =
          client.ask(
              new RemoteRequest.ExportHeading(target, asked.namesByLot()),
              RemoteReply.ExportHeading.class);
      ExportContent.Heading heading = reply.heading();
      RemoteRequest.Target pinned =
          new RemoteRequest.Target(target.archive(), heading.selection(), true, target.lots());
      content =
          new ExportContent(
              heading,
              new RemoteAnswer(
                  client,
                  target,
                  (cursor, limit) ->
                      new RemoteRequest.ExportRows(
                          pinned, asked.namesByLot(), heading.outline(), cursor, limit),
                  false));
      identifications = reply.identifications();
    }
    // A job keeps the selection, and needs it in the ids of this node.
    Selection kept =
        content
            .heading()
            .selection()
            .with(Filter.LOT_ARCHIVE, asked.selection().all(Filter.LOT_ARCHIVE));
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
    return new RemoteDirectory(configuration, fanOut);
  }

  /**
   * Translates the selection for the archive's node. If the lots are not all on that node, this
   * node finds them.
   */
  private RemoteRequest.Target target(String id, Selection asked) throws IOException {
    Selection selection = asked.spelledOut(configuration.profiles());
    Optional<Remote> home = configuration.remoteOf(id);
    UnaryOperator<String> there =
        each -> home.map(remote -> remote.withoutAlias(each)).orElse(each);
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
    Selection fixed = selection.at(requireNonNullElse(selection.now(), search.snapshot().now()));
    // Here the group picks the archive of the samples, not those of the lots.
    return new RemoteRequest.Target(
        archive,
        fixed,
        asked.has(Filter.FUNCTION),
        search.all(fixed.with(Filter.GROUP, List.of())));
  }

  private @Nullable RemoteClient clientOf(String id) {
    return configuration
        .remoteOf(id)
        .map(remote -> new RemoteClient(remote, fanOut.transport()))
        .orElse(null);
  }

  private LotSearch search() {
    return new LotSearch(histories.snapshot(), fanOut);
  }
}
