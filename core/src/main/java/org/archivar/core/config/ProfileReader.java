package org.archivar.core.config;

import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.query.SelectionCheck;

/** Reads a saved filter: a name, and the parameters of a query as keys. */
final class ProfileReader {
  /** A profile cannot name another profile. */
  private static final List<Filter> FILTERS =
      Stream.of(Filter.values()).filter(filter -> filter != Filter.PROFILE).toList();

  static final List<Key<?>> FILTER_KEYS = FILTERS.stream().<Key<?>>map(Filter::key).toList();

  private static final Key<String> NAME =
      Key.of("name", PlantTypes.NAME, "Name", "Name", "What queries call it.").required();

  static final KeyGroup KEYS =
      KeyGroup.of("profile", "A saved filter for queries.", NAME).plus(FILTER_KEYS);

  private ProfileReader() {}

  static Map<String, Selection> read(List<Fields> declared, ZoneId zone) {
    Map<String, Selection> profiles = new LinkedHashMap<>();
    for (Fields profile : declared) {
      String name = profile.get(NAME);
      Selection selection = filters(profile);
      profile.check(NAME, () -> SelectionCheck.check(selection, zone));
      profile.refuseRest();
      profiles.put(name, selection);
    }
    return Collections.unmodifiableMap(profiles);
  }

  /**
   * The filters as texts. Queries parse them, since they are the same as a request's parameters.
   */
  static Selection filters(Fields fields) {
    Selection selection = Selection.ALL;
    for (Filter filter : FILTERS) {
      if (fields.has(filter.key())) {
        List<String> texts = fields.texts(filter.key());
        // A faulty filter still counts as given, so that the filters that need it have no fault.
        selection = selection.with(filter, fields.isFaulty(filter.key()) ? List.of("") : texts);
      }
    }
    return selection;
  }
}
