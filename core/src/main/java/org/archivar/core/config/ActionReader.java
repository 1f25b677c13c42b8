package org.archivar.core.config;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.References;
import org.archivar.core.model.Action;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;

/** Reads an archive's {@code onStart} and {@code onEnd}. */
record ActionReader(Fields archive, References references) {
  List<Action> read(String key) {
    List<Action> actions = new ArrayList<>();
    archive
        .list(key)
        .forEach(
            (place, item) -> {
              Fields fields = archive.child(place, item);
              List<String> kinds =
                  Stream.of("write", "start", "stop", "export", "webhook")
                      .filter(fields::has)
                      .toList();
              if (kinds.size() != 1) {
                archive.fault(
                    place, "an action has exactly one of write, start, stop, export and webhook");
                return;
              }
              switch (kinds.get(0)) {
                case "write" -> write(fields).ifPresent(actions::add);
                case "export" -> actions.add(new Action.RunExport(fields.text("export", "")));
                case "webhook" -> webhook(fields).ifPresent(actions::add);
                default ->
                    actions.add(
                        new Action.Switch(
                            fields.text(kinds.get(0), ""), kinds.get(0).equals("start")));
              }
              fields.refuseRest();
            });
    return List.copyOf(actions);
  }

  private Optional<Action> write(Fields fields) {
    fields.require("value");
    return fields
        .parsed("write", name -> references.writable(references.named(name)))
        .flatMap(
            variable ->
                fields.parsed("value", text -> new Action.Write(variable, variable.parse(text))));
  }

  private static Optional<Action> webhook(Fields fields) {
    fields.require(Secrets.KEY);
    String secret = fields.text(Secrets.KEY, "");
    if (secret.length() < 8 || secret.startsWith("${")) {
      fields.fault(
          Secrets.KEY,
          "needs at least 8 characters; ${NAME} is read from the environment only by --config and"
              + " by archivar config apply");
    }
    return fields.parsed("webhook", ActionReader::url).map(url -> new Action.Webhook(url, secret));
  }

  static URI url(String text) {
    try {
      URI url = new URI(text);
      if (text.matches("https?://.*") && url.getHost() != null && url.getUserInfo() == null) {
        return url;
      }
    } catch (URISyntaxException e) {
      throw Refusal.invalid("is not a URL: " + e.getReason());
    }
    throw Refusal.invalid("expected an http or https URL without a login in it");
  }

  /**
   * Other archives must exist, and no start or stop may lead back to itself, which would never end.
   */
  void checkSwitches(Archive own, Map<String, Archive> all) {
    for (boolean start : new boolean[] {true, false}) {
      Action.Switch origin = new Action.Switch(own.id(), start);
      String key = start ? "onStart" : "onEnd";
      for (Action.Switch next : caused(origin, all)) {
        if (!all.containsKey(next.archive()) || next.archive().equals(own.id())) {
          archive.fault(key, "there is no other archive " + Refusal.quote(next.archive()));
        } else if (requireNonNull(all.get(next.archive())).recording()
            instanceof Recording.Aggregation) {
          archive.fault(key, "archive " + next.archive() + " only follows its source");
        }
      }
      Set<Action.Switch> reached = new HashSet<>();
      for (Deque<Action.Switch> open = new ArrayDeque<>(List.of(origin)); !open.isEmpty(); ) {
        caused(open.remove(), all).stream().filter(reached::add).forEach(open::add);
      }
      // Starting what runs changes nothing, so only a loop through both a start and a stop goes on.
      if (reached.contains(origin) && reached.contains(new Action.Switch(own.id(), !start))) {
        archive.fault(key, "would start and stop this archive without end");
      }
    }
  }

  private static List<Action.Switch> caused(Action.Switch cause, Map<String, Archive> all) {
    Archive archive = all.get(cause.archive());
    return archive == null
        ? List.of()
        : (cause.start() ? archive.onStart() : archive.onEnd())
            .stream()
                .filter(Action.Switch.class::isInstance)
                .map(Action.Switch.class::cast)
                .toList();
  }
}
