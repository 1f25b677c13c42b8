package org.archivar.core.config;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.archivar.core.model.Filter;

/** How the document's tree stands in XML: single values as attributes, all else as elements. */
final class XmlLayout {
  static final String NAMESPACE = "urn:archivar:config:1";
  static final String ROOT = "configuration";

  /** The one value that is an element, since an attribute loses the line breaks typed into it. */
  static final String LINES = "declarations";

  /** The keys that have keys of their own. */
  static final Set<String> GROUPS =
      Set.of(
          "priorities",
          "scale",
          "hysteresis",
          "simulation",
          "recording",
          "statusFilter",
          "ring",
          "offload",
          "publish",
          "consume",
          "sql",
          "display");

  /** An entry of a table whose keys are the user's, and so may be no XML names. */
  record Entry(String element, String attribute) {}

  static final Map<String, Entry> TABLES =
      Map.of("texts", new Entry("text", "language"), "states", new Entry("state", "value"));

  /** The element of each item, by the key of its list. */
  static final Map<String, String> LISTS = lists();

  private XmlLayout() {}

  private static Map<String, String> lists() {
    Map<String, String> items =
        new HashMap<>(
            Map.of(
                "formerNames",
                "name",
                "groups",
                "group",
                "functions",
                "function",
                "onStart",
                "action",
                "onEnd",
                "action",
                "set",
                "bit",
                "clear",
                "bit",
                "levels",
                "level"));
    items.put("bands", "band");
    Stream.of(Section.values()).forEach(section -> items.put(section.key, section.singular));
    Stream.of(Filter.values())
        .filter(Filter::isRepeatable)
        .forEach(filter -> items.put(filter.label(), "item"));
    return Map.copyOf(items);
  }
}
