package org.archivar.core.config;

import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;

/** Checks a saved view. Only the console uses views; they stay in the document. */
final class ViewReader {
  private static final Key<String> NAME =
      Key.of("name", PlantTypes.NAME, "Name", "Name", "What people call it.").required();
  private static final Key<String> ADDRESS =
      Key.of(
              "address",
              Types.STRING.withMaxChars(16_384),
              "Address",
              "Adresse",
              "What follows the # in the address bar.")
          .required();

  static final KeyGroup KEYS = KeyGroup.of("view", "A saved view of the console.", NAME, ADDRESS);

  private ViewReader() {}

  static void check(Fields view) {
    view.checkRequired();
    view.get(NAME);
    view.get(ADDRESS);
    view.refuseRest();
  }
}
