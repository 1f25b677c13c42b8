package org.archivar.core.keys;

import java.util.List;

/**
 * What a key holds: a single value, a list, a group of keys, or a table with the user's own keys.
 *
 * @param <T> what {@link Fields#get} returns for the key
 */
public sealed interface KeyType<T>
    permits ValueType, KeyGroup, KeyType.ValueList, KeyType.GroupList, KeyType.Table {

  /**
   * A list of single values.
   *
   * @param element the name of each item's element in XML
   * @param takesSingle whether one value may stand in place of the list
   */
  record ValueList<T>(
      String element, ValueType<T> item, String itemDescription, boolean takesSingle)
      implements KeyType<List<T>> {}

  /**
   * A list of groups.
   *
   * @param element the name of each item's element in XML
   */
  record GroupList(String element, KeyGroup item) implements KeyType<List<Fields>> {}

  /**
   * Texts under keys that the user chooses. These keys may not be XML names, so XML has an element
   * for each entry, with the key in an attribute.
   *
   * @param keyPattern what the keys must match; empty if any will do
   */
  record Table(String element, String attribute, String keyPattern, String entryDescription)
      implements KeyType<Fields> {}
}
