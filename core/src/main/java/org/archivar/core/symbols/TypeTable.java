package org.archivar.core.symbols;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.archivar.core.base.Refusal;

/** The types that a symbol file declares. Each is worked out once, when a symbol first needs it. */
final class TypeTable {
  static final int MAX_DEPTH = 64;

  private final Map<String, XmlElement> declarations = new HashMap<>();
  private final Map<String, IecType> resolved = new HashMap<>();
  private final Set<String> resolving = new HashSet<>();
  private final BiFunction<XmlElement, TypeTable, IecType> reader;
  private int depth;

  TypeTable(List<XmlElement> lists, String key, BiFunction<XmlElement, TypeTable, IecType> reader) {
    this.reader = reader;
    for (XmlElement list : lists) {
      list.children().forEach(type -> declarations.putIfAbsent(type.required(key), type));
    }
  }

  /** The type that the attribute names. */
  IecType of(XmlElement user, String attribute) {
    String key = user.required(attribute);
    IecType type = resolved.get(key);
    if (type == null) {
      XmlElement declaration = declarations.get(key);
      if (declaration == null) {
        throw user.fault(
            "has the type " + Refusal.quote(key) + ", which the file does not declare");
      }
      if (!resolving.add(key)) {
        throw user.fault("makes the type " + Refusal.quote(key) + " contain itself");
      }
      type = read(declaration);
      resolving.remove(key);
      resolved.put(key, type);
    }
    return type;
  }

  boolean declares(String key) {
    return declarations.containsKey(key);
  }

  IecType read(XmlElement declaration) {
    if (++depth > MAX_DEPTH) {
      throw declaration.fault("is a type nested deeper than " + MAX_DEPTH + " levels");
    }
    IecType type = reader.apply(declaration, this);
    depth--;
    return type;
  }
}
