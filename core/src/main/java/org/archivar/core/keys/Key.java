package org.archivar.core.keys;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a configuration key. {@link Fields} reads with it, and the schemas, the
 * XML layout, the list of secrets and the console's form follow from it.
 *
 * @param description English sentences; the schema adds the default and what it says of secrets
 * @param defaultText the default as a document would write it; null if there is none, or if the
 *     reader works it out
 */
public record Key<T>(
    String name,
    KeyType<T> type,
    Label label,
    String description,
    @Nullable String defaultText,
    Set<Trait> traits) {

  /** What else is true of a key. */
  public enum Trait {
    /** A document must have the key. */
    REQUIRED,
    /** The value is never shown, and is kept when a document comes back without it. */
    SECRET,
    /**
     * The key says to whom or how safely a secret is sent. If it changes, the secret is dropped.
     */
    GUARDS_SECRET,
    /** The JSON Schema refuses a key that only another choice of this key brings. */
    EXCLUSIVE_CHOICES,
    /** The value may be the name of a variable, and follows when that variable is renamed. */
    NAMES_VARIABLE,
    /** The key names a folder, a database, a broker or a URL; forms offer it only to admins. */
    ADMIN_ONLY,
    /** The value has several lines, so XML writes it as an element and not as an attribute. */
    XML_ELEMENT,
    /** The form has a field of several lines. */
    MULTILINE,
    /** The duration is hours or more, so the form does not take a bare number for seconds. */
    LONG_DURATION,
    /** A flag that is left out is not false but inherited, so the form offers yes and no. */
    INHERITED
  }

  public static <T> Key<T> of(
      String name, KeyType<T> type, String english, String german, String description) {
    return new Key<>(name, type, new Label(english, german), description, null, Set.of());
  }

  /** A key that holds a group, which brings its own description. */
  public static Key<Fields> group(String name, KeyGroup group, String english, String german) {
    return of(name, group, english, german, group.description());
  }

  public Key<T> required() {
    return with(Trait.REQUIRED);
  }

  public Key<T> with(Trait... more) {
    Set<Trait> all = EnumSet.noneOf(Trait.class);
    all.addAll(traits);
    all.addAll(List.of(more));
    return new Key<>(name, type, label, description, defaultText, Collections.unmodifiableSet(all));
  }

  /** Gives the key a default, written as in a document. */
  public Key<T> orElse(String text) {
    // A default that the key itself would refuse fails here, when the class is loaded.
    valueType().parse(text);
    return new Key<>(name, type, label, description, text, traits);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** The type of a key that holds a single value. */
  public ValueType<T> valueType() {
    if (type instanceof ValueType<T> value) {
      return value;
    }
    throw new IllegalStateException("the key " + name + " does not hold a single value");
  }

  /** The values that the key may have; none if it is not a choice. */
  public List<Choice> choices() {
    return type instanceof ValueType<T> value ? value.choices() : List.of();
  }
}
