package org.archivar.core.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Remote;
import org.archivar.core.model.Selection;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.LotFilter;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Finds lots on several nodes as if one node had all their archives. Each node filters as far as it
 * can by itself.
 */
record LotSearch(PlantSnapshot snapshot, RemoteFanOut fanOut) implements LotPage.Finder {
  /** Returns all lots that the selection finds, with warnings about what is left out. */
  LotPage all(Selection selection) throws IOException {
    List<Warning> warnings = new ArrayList<>();
    return new LotPage(
        find(selection, Times.BEGIN, Integer.MAX_VALUE, warnings::add), null, warnings);
  }

  @Override
  public List<FoundLot> find(Selection asked, long from, int most, Consumer<Warning> warnings)
      throws IOException {
    Configuration configuration = snapshot.configuration();
    long now = requireNonNullElse(asked.now(), snapshot.now());
    Selection selection = asked.spelledOut(configuration.profiles()).at(now);
    LotFilter filter = LotFilter.of(selection);
    LotFilter.range(selection, configuration.zone(), now);
    List<String> own =
        filter.archives().stream().filter(id -> configuration.remoteOf(id).isEmpty()).toList();
    boolean here = filter.archives().isEmpty() || !own.isEmpty();
    Map<Remote, List<String>> there = byRemote(filter.archives());

    // The name variable is a remote's only if nothing but that remote is asked.
    boolean named = filter.nameVariable() != null && (here || there.size() > 1);
    String current = named ? filter.currentName(snapshot) : null;
    Selection perNode = perNodeSelection(selection, filter.merge(), current);
    boolean whole = filter.merge() || named || selection.has(Filter.LAST_LOTS);
    Function<List<String>, RemoteRequest.Lots> request =
        ids ->
            new RemoteRequest.Lots(
                perNode.with(Filter.LOT_ARCHIVE, ids),
                whole ? Times.BEGIN : from,
                whole ? Integer.MAX_VALUE : most);

    List<RemoteReply.Lots> replies = new ArrayList<>();
    if (here) {
      replies.add(RemoteResponder.lots(snapshot, request.apply(own)));
    }
    List<String> unreachable = new ArrayList<>();
    for (RemoteFanOut.Outcome<RemoteReply.Lots> outcome :
        fanOut.ask(
            there.keySet(),
            client ->
                named(
                    client,
                    client.ask(
                        request.apply(requireNonNull(there.get(client.remote()))),
                        RemoteReply.Lots.class)))) {
      if (outcome.reply() != null) {
        replies.add(outcome.reply());
      } else {
        unreachable.add(requireNonNull(outcome.failure()).getMessage());
      }
    }
    if (replies.isEmpty()) {
      throw new Refusal(Refusal.Reason.REMOTE_AWAY, String.join("; ", unreachable));
    }
    unreachable.forEach(
        cause -> warnings.accept(new Warning("unreachable", "lots are left out: " + cause)));

    Map<String, Span> ranges = new HashMap<>();
    for (RemoteReply.Lots reply : replies) {
      reply.warnings().forEach(warnings);
      reply
          .zones()
          .forEach((id, zone) -> ranges.put(id, LotFilter.range(selection, ZoneId.of(zone), now)));
    }
    return filter.choose(
        replies.stream()
            .flatMap(reply -> reply.lots().stream())
            .filter(found -> !named || filter.takes(found.lot().name(), current))
            .toList(),
        ranges,
        now);
  }

  /** Returns the archives to ask each remote for, by its own ids. An empty list stands for all. */
  private Map<Remote, List<String>> byRemote(List<String> ids) {
    Map<Remote, List<String>> archives = new LinkedHashMap<>();
    for (Remote remote : snapshot.configuration().remotes().values()) {
      List<String> its = ids.stream().filter(id -> id.startsWith(remote.withAlias(""))).toList();
      if (ids.isEmpty() || its.contains(remote.withAlias(Remote.ALL))) {
        archives.put(remote, List.of());
      } else if (!its.isEmpty()) {
        archives.put(remote, its.stream().map(remote::withoutAlias).toList());
      }
    }
    return archives;
  }

  /** Returns the part of the selection that a node can apply without the lots of the others. */
  private static Selection perNodeSelection(
      Selection selection, boolean merge, @Nullable String current) {
    // A name with a star would match too many lots, and the last of those may be the wrong ones.
    Selection named =
        current == null
            ? selection
            : selection
                .plus(Filter.LOT, List.of(current))
                .without(filter -> filter == Filter.LOT_FROM || filter == Filter.LAST_LOTS);
    return named.without(
        filter ->
            merge
                && filter.scope() != Filter.Scope.ANY
                && filter != Filter.LOT
                && filter != Filter.LOT_FROM);
  }

  private static RemoteReply.Lots named(RemoteClient client, RemoteReply.Lots reply) {
    Remote remote = client.remote();
    return new RemoteReply.Lots(
        reply.lots().stream()
            .map(
                found ->
                    new FoundLot(
                        found.archives().stream().map(remote::withAlias).toList(),
                        client.named(found.lot()),
                        found.span()))
            .toList(),
        reply.zones().entrySet().stream()
            .collect(
                Collectors.toMap(zone -> remote.withAlias(zone.getKey()), Map.Entry::getValue)),
        client.named(reply.warnings()));
  }
}
