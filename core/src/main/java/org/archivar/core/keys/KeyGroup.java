package org.archivar.core.keys;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys of one kind of object in a document, such as a connection or a ring. */
public final class KeyGroup implements KeyType<Fields> {
  private final String name;
  private final String description;
  private final List<Key<?>> ownKeys;
  private final List<Key<?>> keys;
  private final boolean takesBareName;
  private final Map<String, List<Key<?>>> byName = new LinkedHashMap<>();

  private KeyGroup(String name, String description, List<Key<?>> ownKeys, boolean takesBareName) {
    this.name = name;
    this.description = description;
    this.ownKeys = ownKeys;
    this.takesBareName = takesBareName;
    ownKeys.forEach(this::index);
    ownKeys.forEach(key -> key.choices().forEach(choice -> choice.keys().forEach(this::index)));
    keys = byName.values().stream().flatMap(List::stream).toList();
  }

  private void index(Key<?> key) {
    List<Key<?>> declarations = byName.computeIfAbsent(key.name(), first -> new ArrayList<>());
    if (!declarations.contains(key)) {
      declarations.add(key);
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
