package org.archivar.core.keys;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One of the values that a key may have, such as a driver, a recording mode or a format.
 *
 * @param label null if the console shows the value as it is
 * @param keys the keys of the same group that have a meaning only with such a choice
 * @param traits facts about the choice for the console, as booleans, numbers or texts
 */
public record Choice(
    String value, @Nullable Label label, List<Key<?>> keys, Map<String, Object> traits) {
  public static Choice of(String value) {
    return new Choice(value, null, List.of(), Map.of());
  }

  public static Choice of(String value, String english, String german) {
    return new Choice(value, new Label(english, german), List.of(), Map.of());
  }

  public Choice withKeys(Key<?>... keys) {
    return withKeys(List.of(keys));
  }

  public Choice withKeys(List<? extends Key<?>> keys) {
    return new Choice(value, label, List.copyOf(keys), traits);
  }

  public Choice withTrait(String name, Object fact) {
    Map<String, Object> more = new TreeMap<>(traits);
    more.put(name, fact);
    return new Choice(value, label, keys, Collections.unmodifiableMap(more));
  }
}
