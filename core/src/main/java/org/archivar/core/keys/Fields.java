package org.archivar.core.keys;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.ValueText;

/**
 * One object of a document, read with the keys that its group declares. A wrong value is noted as a
 * fault and reading goes on, so that all faults are found in one pass. Flags and whole numbers are
 * written back in their proper JSON type.
 *
 * <p>Asking for a key that the group does not declare is a bug, and throws.
 */
public final class Fields {
  private static final KeyGroup NO_KEYS = KeyGroup.of("", "");

  private final KeyGroup group;
  private final ObjectNode node;
  private final String path;
  private final BiConsumer<String, String> faults;
  private final Set<String> asked = new LinkedHashSet<>();
  private final Set<String> faulty = new HashSet<>();

  /**
   * Begins to read an object.
   *
   * @param faults takes the path and the detail of each fault
   */
  public Fields(KeyGroup group, JsonNode node, String path, BiConsumer<String, String> faults) {
    this.group = group;
    this.path = path;
    if (node instanceof ObjectNode object) {
      this.node = object;
      this.faults = faults;
    } else {
      if (!node.isMissingNode()) {
        faults.accept(path, "expected keys with values, not a list or a single value");
      }
      // Faults inside an object that is not there would only follow from that.
      this.node = JsonNodeFactory.instance.objectNode();
      this.faults = (key, detail) -> {};
    }
  }

  /** Whether the object has the key. From now on, {@link #refuseRest} accepts the key. */
  public boolean has(Key<?> key) {
    asked.add(nameOf(key));
    return node.has(key.name());
  }

  /** Those of the keys that the object has. */
  public List<Key<?>> given(Key<?>... keys) {
    return Stream.of(keys).filter(this::has).toList();
  }

  /** Notes a fault for each missing key that the group itself lists as required. */
  public void checkRequired() {
    group.ownKeys().stream().filter(key -> key.is(Key.Trait.REQUIRED)).forEach(this::require);
  }

  /**
   * Notes a fault for each of the keys that is missing. This is for keys that others make
   * necessary.
   */
  public void require(Key<?>... keys) {
    for (Key<?> key : keys) {
      if (!has(key)) {
        fault(key, "is missing");
      }
    }
  }

  /**
   * The key's value. In place of a missing or wrong value this is the key's default, or else its
   * type's stand-in. A missing list is empty, and a missing group has no keys.
   */
  @SuppressWarnings("unchecked") // Each kind of type says what its T is.
  public <T> T get(Key<T> key) {
    KeyType<?> type = key.type();
    if (type instanceof KeyType.ValueList<?> list) {
      return (T) values(key, list.item(), list.takesSingle());
    }
    if (type instanceof KeyType.GroupList) {
      return (T) items(key).stream().map(Item::fields).toList();
    }
    if (type instanceof ValueType<?>) {
      return find(key).orElseGet(() -> fallback(key));
    }
    isThere(key);
    return (T)
        child(type instanceof KeyGroup keys ? keys : NO_KEYS, key.name(), node.path(key.name()));
  }

  private static <T> T fallback(Key<T> key) {
    T value =
        key.defaultText() == null
            ? key.valueType().standIn()
            : key.valueType().parse(key.defaultText());
    if (value == null) {
      throw new IllegalStateException("the key " + key.name() + " has no default; use find");
    }
    return value;
  }

  /** The value that the object has for the key; empty if it is missing or wrong. */
  public <T> Optional<T> find(Key<T> key) {
    if (!(key.type() instanceof ValueType<T> type)) {
      return isThere(key) ? Optional.of(get(key)) : Optional.empty();
    }
    Optional<T> value =
        isThere(key) ? parse(key.name(), node.get(key.name()), type) : Optional.empty();
    if (value.orElse(null) instanceof Boolean flag && type.shape().kind() == ValueType.Kind.FLAG) {
      node.put(key.name(), flag);
    } else if (value.orElse(null) instanceof Integer number
        && type.shape().kind() == ValueType.Kind.INTEGER) {
      node.put(key.name(), number);
    }
    return value;
  }

  /** The key's value after a further step, whose {@link Refusal} becomes the key's fault. */
  public <T, R> Optional<R> find(Key<T> key, Function<T, R> next) {
    return find(key).flatMap(value -> attempt(key.name(), () -> next.apply(value)));
  }

  /** If the object has the key, runs a check whose {@link Refusal} becomes the key's fault. */
  public void check(Key<?> key, Runnable check) {
    if (text(key).isPresent()) {
      try {
        check.run();
      } catch (Refusal refusal) {
        fault(key, String.valueOf(refusal.getMessage()));
      }
    }
  }

  /** The key's text as it was typed, whatever its type would make of it. */
  public Optional<String> text(Key<?> key) {
    ValueType<String> type = key.type() instanceof ValueType<?> own ? own.unparsed() : Types.TEXT;
    return has(key) ? parse(key.name(), node.get(key.name()), type) : Optional.empty();
  }

  /** The key's text after a step of the reader's own, whose {@link Refusal} becomes its fault. */
  public <R> Optional<R> fromText(Key<?> key, Function<String, R> parser) {
    return text(key).flatMap(text -> attempt(key.name(), () -> parser.apply(text)));
  }

  /** The texts of a key that holds a single value or a list of them, as they were typed. */
  public List<String> texts(Key<?> key) {
    return key.type() instanceof KeyType.ValueList<?> list
        ? values(key, list.item().unparsed(), list.takesSingle())
        : text(key).stream().toList();
  }

  /** The items of a list, for a reader that looks at each one before it reads it. */
  public List<Item> items(Key<?> key) {
    List<Item> items = new ArrayList<>();
    if (isThere(key) && !node.get(key.name()).isArray()) {
      fault(key, "expected a list");
    } else {
      KeyGroup keys = key.type() instanceof KeyType.GroupList list ? list.item() : NO_KEYS;
      for (JsonNode item : node.path(key.name())) {
        items.add(new Item(key.name() + "[" + items.size() + "]", keys, item));
      }
    }
    return items;
  }

  /** One item of a list. */
  public final class Item {
    private final String place;
    private final KeyGroup keys;
    private final JsonNode value;

    private Item(String place, KeyGroup keys, JsonNode value) {
      this.place = place;
      this.keys = keys;
      this.value = value;
    }

    /** The item's path from its object, such as {@code variables[2]}. */
    public String place() {
      return place;
    }

    public JsonNode node() {
      return value;
    }

    /** The item as a group. A bare name, where the group takes one, has no keys. */
    public Fields fields() {
      boolean bare = keys.takesBareName() && !value.isObject();
      return child(keys, place, bare ? MissingNode.getInstance() : value);
    }

    /** The item as a single value, or, if it is an object, the value of its key {@code name}. */
    public <R> Optional<R> name(Function<String, R> parser) {
      return parse(place, value.isObject() ? value.path("name") : value, Types.TEXT.map(parser));
    }

    public void fault(String detail) {
      faultAt(place, detail);
    }
  }

  /** Notes the first fault of a key. Further faults would only follow from the first. */
  public void fault(Key<?> key, String detail) {
    faultAt(nameOf(key), detail);
  }

  /** Notes a fault for each of the keys that the object has. */
  public void refuse(String why, Key<?>... keys) {
    given(keys).forEach(key -> fault(key, why));
  }

  /** Notes a fault by a name that is not declared here: a table's entry, or a driver's key. */
  public void faultAt(String name, String detail) {
    if (faulty.add(name)) {
      faults.accept(pathOf(name), detail);
    }
  }

  public boolean isFaulty(Key<?> key) {
    return faulty.contains(nameOf(key));
  }

  /** The names that nobody has asked for. */
  public List<String> rest() {
    return node.properties().stream()
        .map(Map.Entry::getKey)
        .filter(name -> !asked.contains(name))
        .toList();
  }

  /** The value under one of the names of {@link #rest}: a table's entry, or a driver's key. */
  public <T> Optional<T> entry(String name, ValueType<T> type) {
    if (!node.has(name)) {
      return Optional.empty();
    }
    asked.add(name);
    return parse(name, node.get(name), type);
  }

  /** Refuses the keys that nobody has asked for, since they would have no effect. */
  public void refuseRest() {
    for (String name : rest()) {
      faultAt(
          name.matches("[\\w-]{1,60}") ? name : Refusal.quote(name),
          "unknown key; here belong " + String.join(", ", asked));
    }
  }

  private boolean isThere(Key<?> key) {
    if (key.is(Key.Trait.REQUIRED)) {
      require(key);
    }
    return has(key);
  }

  private <T> List<T> values(Key<?> key, ValueType<T> type, boolean takesSingle) {
    if (takesSingle && has(key) && !node.get(key.name()).isArray()) {
      return parse(key.name(), node.get(key.name()), type).stream().toList();
    }
    return items(key).stream()
        .flatMap(item -> parse(item.place, item.value, type).stream())
        .toList();
  }

  private <T> Optional<T> parse(String name, JsonNode value, ValueType<T> type) {
    if (!value.isValueNode() || value.isNull() || value.asText().length() > type.maxChars()) {
      faultAt(name, "expected a single value of at most " + type.maxChars() + " characters");
      return Optional.empty();
    }
    return attempt(name, () -> type.parse(ValueText.wellFormed(value.asText())));
  }

  private <T> Optional<T> attempt(String name, Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (Refusal refusal) {
      faultAt(name, String.valueOf(refusal.getMessage()));
      return Optional.empty();
    }
  }

  private Fields child(KeyGroup keys, String place, JsonNode value) {
    return new Fields(keys, value, pathOf(place), faults);
  }

  private String pathOf(String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  private String nameOf(Key<?> key) {
    if (!group.declares(key)) {
      throw new IllegalStateException(
          "the key " + key.name() + " is not declared in the group " + group.name());
    }
    return key.name();
  }
}
