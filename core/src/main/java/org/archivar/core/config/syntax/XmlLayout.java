package org.archivar.core.config.syntax;

import static org.archivar.core.keys.Key.Trait.XML_ELEMENT;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.archivar.core.config.DocumentKeys;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;

/**
 * How the document's tree stands in XML: single values as attributes, all else as elements. It goes
 * by the name of a key, wherever that key stands.
 *
 * @param groups the keys that have keys of their own
 * @param lists the element of each item, by the key of its list
 * @param tables the keys whose own keys are the user's
 * @param textElements the single values that are elements, since an attribute loses line breaks
 */
public record XmlLayout(
    Set<String> groups,
    Map<String, String> lists,
    Map<String, KeyType.Table> tables,
    Set<String> textElements) {
  public static final String NAMESPACE = "urn:archivar:config:1";
  public static final String ROOT = "configuration";

  static final XmlLayout STANDARD = of(DocumentKeys.standard().root());

  public static XmlLayout of(KeyGroup root) {
    Set<String> groups = new HashSet<>();
    Map<String, String> lists = new HashMap<>();
    Map<String, KeyType.Table> tables = new HashMap<>();
    Set<String> textElements = new HashSet<>();
    Map<String, String> layouts = new HashMap<>();
    for (Key<?> key : root.keysAtAnyDepth().toList()) {
      String layout = "an attribute";
      if (key.type() instanceof KeyGroup) {
        groups.add(key.name());
        layout = "a group";
      } else if (key.type() instanceof KeyType.GroupList list) {
        lists.put(key.name(), list.element());
        layout = "a list of " + list.element();
      } else if (key.type() instanceof KeyType.ValueList<?> list) {
        lists.put(key.name(), list.element());
        layout = "a list of " + list.element();
      } else if (key.type() instanceof KeyType.Table table) {
        tables.put(key.name(), table);
        layout = "a table of " + table.element();
      } else if (key.is(XML_ELEMENT)) {
        textElements.add(key.name());
        layout = "an element";
      }
      String other = layouts.put(key.name(), layout);
      if (other != null && !other.equals(layout)) {
        throw new IllegalStateException(
            "in XML, " + key.name() + " cannot be both " + other + " and " + layout);
      }
    }
    return new XmlLayout(
        Set.copyOf(groups), Map.copyOf(lists), Map.copyOf(tables), Set.copyOf(textElements));
  }
}
