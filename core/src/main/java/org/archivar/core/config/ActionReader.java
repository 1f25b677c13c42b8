package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.ADMIN_ONLY;
import static org.archivar.core.keys.Key.Trait.GUARDS_SECRET;
import static org.archivar.core.keys.Key.Trait.NAMES_VARIABLE;
import static org.archivar.core.keys.Key.Trait.SECRET;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.config.common.References;
import org.archivar.core.config.common.SecretReference;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Action;
import org.archivar.core.model.Archive;

/** Reads an archive's {@code onStart} and {@code onEnd}. */
record ActionReader(Fields archive, References references) {
  private static final int MIN_SECRET = 8;

  private static final Key<String> WRITE =
      Key.of(
              "write",
              Types.TEXT,
              "Write variable",
              "Variable schreiben",
              "A variable to write value to.")
          .with(NAMES_VARIABLE);
  private static final Key<String> VALUE =
      Key.of("value", Types.TEXT, "Value", "Wert", "The value to write.");
  private static final Key<String> START =
      Key.of("start", PlantTypes.ARCHIVE_ID.unparsed(), "Start", "Start", "An archive to start.");
  private static final Key<String> STOP =
      Key.of("stop", PlantTypes.ARCHIVE_ID.unparsed(), "Stop", "Stopp", "An archive to stop.");
  private static final Key<String> EXPORT =
      Key.of("export", Types.TEXT, "Run export", "Export ausführen", "A saved export to run.");
  private static final Key<URI> WEBHOOK =
      Key.of(
              "webhook",
              Types.STRING.withPattern("^https?://.*$").map(PlantTypes::httpUrl),
              "Webhook",
              "Webhook",
              "An http or https URL that gets a signed POST.")
          .with(GUARDS_SECRET, ADMIN_ONLY);
  private static final Key<String> WEBHOOK_SECRET =
      Key.of(
              "secret",
              Types.TEXT,
              "Secret",
              "Geheimnis",
              "The key of the webhook's signature, at least " + MIN_SECRET + " characters.")
          .with(SECRET, ADMIN_ONLY);

  private static final KeyType.GroupList ACTIONS =
      new KeyType.GroupList(
          "action",
          KeyGroup.of(
              "action",
              "Exactly one of write, start, stop, export and webhook.",
              WRITE,
              VALUE,
              START,
              STOP,
              EXPORT,
              WEBHOOK,
              WEBHOOK_SECRET));

  static final Key<List<Fields>> ON_START =
      Key.of(
          "onStart",
          ACTIONS,
          "Actions at the start",
          "Aktionen beim Start",
          "Actions that run in order when it starts.");
  static final Key<List<Fields>> ON_END =
      Key.of(
          "onEnd",
          ACTIONS,
          "Actions at the end",
          "Aktionen am Ende",
          "Actions that run in order when it stops.");

  List<Action> read(Key<List<Fields>> list) {
    return archive.items(list).stream().flatMap(item -> read(item).stream()).toList();
  }

  private Optional<Action> read(Fields.Item item) {
    Fields fields = item.fields();
    if (fields.given(WRITE, START, STOP, EXPORT, WEBHOOK).size() != 1) {
      item.fault("an action has exactly one of write, start, stop, export and webhook");
      return Optional.empty();
    }
    Optional<Action> action;
    if (fields.has(WRITE)) {
      action = write(fields);
    } else if (fields.has(WEBHOOK)) {
      action = webhook(fields);
    } else if (fields.has(EXPORT)) {
      action = Optional.of(new Action.RunExport(fields.get(EXPORT)));
    } else {
      boolean start = fields.has(START);
      action = Optional.of(new Action.Switch(fields.get(start ? START : STOP), start));
    }
    fields.refuseRest();
    return action;
  }

  private Optional<Action> write(Fields fields) {
    fields.require(VALUE);
    return fields
        .find(WRITE, name -> references.writable(references.named(name)))
        .flatMap(
            variable ->
                fields.find(VALUE, text -> new Action.Write(variable, variable.parse(text))));
  }

  private static Optional<Action> webhook(Fields fields) {
    fields.require(WEBHOOK_SECRET);
    String secret = fields.get(WEBHOOK_SECRET);
    if (secret.length() < MIN_SECRET || secret.startsWith("${")) {
      fields.fault(
          WEBHOOK_SECRET,
          "needs at least " + MIN_SECRET + " characters; " + SecretReference.UNRESOLVED);
    }
    return fields.find(WEBHOOK).map(url -> new Action.Webhook(url, secret));
  }

  /** The exports that actions run must exist. */
  static void checkExports(Fields declared, Archive archive, Set<String> exports) {
    for (boolean start : new boolean[] {true, false}) {
      for (Action action : start ? archive.onStart() : archive.onEnd()) {
        if (action instanceof Action.RunExport run && !exports.contains(run.name())) {
          declared.fault(
              start ? ON_START : ON_END, "there is no saved export " + Refusal.quote(run.name()));
        }
      }
    }
  }

  /**
   * The archives that actions start or stop must exist. No start or stop may lead back to itself,
   * since that would never end.
   */
  static void checkSwitches(Fields declared, Archive own, Map<String, Archive> all) {
    for (boolean start : new boolean[] {true, false}) {
      Action.Switch origin = new Action.Switch(own.id(), start);
      Key<?> key = start ? ON_START : ON_END;
      for (Action.Switch next : causedBy(origin, all)) {
        Archive other = all.get(next.archive());
        if (other == null || next.archive().equals(own.id())) {
          declared.fault(key, "there is no other archive " + Refusal.quote(next.archive()));
        } else if (other.recording().isComputed()) {
          declared.fault(key, "archive " + next.archive() + " only follows its source");
        }
      }
      Set<Action.Switch> reached = new HashSet<>();
      for (Deque<Action.Switch> open = new ArrayDeque<>(List.of(origin)); !open.isEmpty(); ) {
        causedBy(open.remove(), all).stream().filter(reached::add).forEach(open::add);
      }
      // Starting what runs changes nothing, so only a loop through both a start and a stop goes on.
      if (reached.contains(origin) && reached.contains(new Action.Switch(own.id(), !start))) {
        declared.fault(key, "would start and stop this archive without end");
      }
    }
  }

  private static List<Action.Switch> causedBy(Action.Switch cause, Map<String, Archive> all) {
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
