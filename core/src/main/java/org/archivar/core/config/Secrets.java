package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.GUARDS_SECRET;
import static org.archivar.core.keys.Key.Trait.SECRET;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.config.common.SecretReference;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;

/**
 * Secrets in the document are write-only. They are left out of whatever is shown, and kept when a
 * document comes back without them. The keys' declarations say which keys are secrets.
 */
public final class Secrets {
  private static final Secrets STANDARD = new Secrets(DocumentKeys.standard());

  /**
   * Secrets are found by name wherever they stand, and not by their place. That also hides one that
   * stands in a wrong place.
   */
  private final Set<String> secretNames;

  /** The keys of a table are the user's, and may be any word. */
  private final Set<String> tableNames;

  private Secrets(DocumentKeys keys) {
    List<Key<?>> all =
        Stream.of(DocumentKeys.standard(), keys)
            .flatMap(each -> each.root().keysAtAnyDepth())
            .toList();
    secretNames = namesOf(all, key -> key.is(SECRET));
    tableNames = namesOf(all, key -> key.type() instanceof KeyType.Table);
  }

  static Secrets of(DocumentKeys keys) {
    return keys.equals(DocumentKeys.standard()) ? STANDARD : new Secrets(keys);
  }

  private static Set<String> namesOf(List<Key<?>> keys, Predicate<Key<?>> wanted) {
    return keys.stream()
        .filter(wanted)
        .map(Key::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Replaces each secret of the form {@code ${NAME}} by that variable of the environment. */
  public static ObjectNode resolve(ObjectNode document, Map<String, String> environment) {
    Faults faults = new Faults();
    STANDARD.visit(
        document,
        "",
        (prefix, object) -> {
          for (String key : STANDARD.secretNames) {
            String variable = SecretReference.variableOf(object.path(key).asText()).orElse(null);
            if (variable != null && environment.containsKey(variable)) {
              object.put(key, environment.get(variable));
            } else if (variable != null) {
              faults.add(prefix + key, "the environment variable " + variable + " is not set");
            }
          }
        });
    faults.throwIfAny();
    return document;
  }

  /** A copy of the node without its secrets. */
  <T extends JsonNode> T hiddenIn(T node) {
    T copy = node.deepCopy();
    visit(copy, "", (prefix, object) -> object.remove(secretNames));
    return copy;
  }

  /** Visits each object that has a secret, with what the paths of its keys begin with. */
  private void visit(JsonNode node, String path, BiConsumer<String, ObjectNode> visitor) {
    if (node instanceof ObjectNode object) {
      String prefix = path.isEmpty() ? "" : path + ".";
      if (secretNames.stream().anyMatch(object::has)) {
        visitor.accept(prefix, object);
      }
      object.properties().stream()
          .filter(
              field -> field.getValue().isContainerNode() && !tableNames.contains(field.getKey()))
          .forEach(field -> visit(field.getValue(), prefix + field.getKey(), visitor));
    } else {
      for (int i = 0; i < node.size(); i++) {
        visit(node.get(i), path + "[" + i + "]", visitor);
      }
    }
  }

  /**
   * Gives a submitted entry the secrets that it lacks, from the stored entry. A secret is kept only
   * if all keys that guard it are unchanged. Otherwise it could be sent to someone else.
   */
  static void keep(KeyGroup group, JsonNode stored, JsonNode submitted) {
    if (!stored.isObject() || !(submitted instanceof ObjectNode object)) {
      return;
    }
    for (Key<?> key : group.keys()) {
      if (key.type() instanceof KeyGroup keys) {
        keep(keys, stored.path(key.name()), object.path(key.name()));
      } else if (key.type() instanceof KeyType.GroupList list && hasSecrets(list.item())) {
        keepInList(group, key, list.item(), stored, object.path(key.name()));
      } else if (key.is(SECRET) && stored.has(key.name()) && sameRecipient(group, stored, object)) {
        object.putIfAbsent(key.name(), stored.get(key.name()));
      }
    }
  }

  /**
   * Items have no identity, so each takes the secrets of a stored item with the same recipient. It
   * looks first in its own list, where one recipient may stand twice with different secrets, and
   * then in all lists of that kind, since an item may have moved.
   */
  private static void keepInList(
      KeyGroup owner, Key<?> list, KeyGroup item, JsonNode stored, JsonNode submitted) {
    List<JsonNode> unused =
        stored.path(list.name()).valueStream().collect(Collectors.toCollection(ArrayList::new));
    List<JsonNode> all =
        stored
            .propertyStream()
            .filter(
                field ->
                    owner.keys().stream()
                        .anyMatch(
                            key ->
                                key.name().equals(field.getKey())
                                    && key.type().equals(list.type())))
            .flatMap(field -> field.getValue().valueStream())
            .toList();
    for (JsonNode next : submitted) {
      Stream.concat(unused.stream(), all.stream())
          .filter(known -> sameRecipient(item, known, next))
          .findFirst()
          .ifPresent(
              known -> {
                unused.remove(known);
                keep(item, known, next);
              });
    }
  }

  private static boolean hasSecrets(KeyGroup group) {
    return group.keysAtAnyDepth().anyMatch(key -> key.is(SECRET));
  }

  private static boolean sameRecipient(KeyGroup group, JsonNode stored, JsonNode submitted) {
    return group.keys().stream()
        .filter(key -> key.is(GUARDS_SECRET))
        .allMatch(
            key -> stored.path(key.name()).asText().equals(submitted.path(key.name()).asText()));
  }
}
