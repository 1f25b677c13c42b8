package org.archivar.core.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys of one kind of object in a document, such as a connection or a ring. */
public final class KeyGroup implements KeyType<Fields> {
  private final String name;
  private final String description;
  private final List<Key<?>> ownKeys;
  private final List<Key<?>> keys;
  private final boolean takesBareName;
  private final Map<String, List<Key<?>>> byName;

  private KeyGroup(String name, String description, List<Key<?>> ownKeys, boolean takesBareName) {
    this.name = name;
    this.description = description;
    this.ownKeys = ownKeys;
    this.takesBareName = takesBareName;
    List<Key<?>> all = new ArrayList<>(ownKeys);
    ownKeys.forEach(key -> key.choices().forEach(choice -> insert(choice.keys(), all)));
    keys = List.copyOf(all);
    byName = keys.stream().collect(Collectors.groupingBy(Key::name));
  }

  /**
   * Adds a choice's keys so that they keep their order, also beside those that are there already.
   */
  private static void insert(List<Key<?>> ofChoice, List<Key<?>> all) {
    int place = all.size();
    for (int i = ofChoice.size() - 1; i >= 0; i--) {
      int known = all.indexOf(ofChoice.get(i));
      if (known < 0) {
        all.add(place, ofChoice.get(i));
      } else {
        place = known;
      }
    }
  }

  /**
   * The keys of a {@link Choice} belong to the group without being listed.
   *
   * @param name of the definition in the schemas
   * @param keys in the order of the console's form
   */
  public static KeyGroup of(String name, String description, Key<?>... keys) {
    return new KeyGroup(name, description, List.of(keys), false);
  }

  /** This group with further keys at its end. */
  public KeyGroup plus(List<? extends Key<?>> keys) {
    List<Key<?>> all = new ArrayList<>(ownKeys);
    all.addAll(keys);
    return new KeyGroup(name, description, List.copyOf(all), takesBareName);
  }

  /** This group, where a name alone may stand in place of the object. */
  public KeyGroup orBareName() {
    return new KeyGroup(name, description, ownKeys, true);
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  public boolean takesBareName() {
    return takesBareName;
  }

  /** The keys that are listed, without those that only a choice brings. */
  public List<Key<?>> ownKeys() {
    return ownKeys;
  }

  /** All keys. Two choices may each bring a key of the same name. */
  public List<Key<?>> keys() {
    return keys;
  }

  /** The keys of this group, and of all groups within it. */
  public Stream<Key<?>> keysAtAnyDepth() {
    return keys.stream().flatMap(key -> Stream.concat(Stream.of(key), keysWithin(key.type())));
  }

  private static Stream<Key<?>> keysWithin(KeyType<?> type) {
    if (type instanceof KeyType.GroupList list) {
      return list.item().keysAtAnyDepth();
    }
    return type instanceof KeyGroup group ? group.keysAtAnyDepth() : Stream.empty();
  }

  public boolean declares(Key<?> key) {
    return byName.getOrDefault(key.name(), List.of()).contains(key);
  }
}
