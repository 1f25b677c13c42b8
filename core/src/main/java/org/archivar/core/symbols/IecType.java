package org.archivar.core.symbols;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.DataType;

/** A type of a PLC's program, as far as it decides which variables a symbol stands for. */
sealed interface IecType {
  record Elementary(DataType type) implements IecType {}

  record Unrecordable(String reason) implements IecType {}

  /** A structure or a function block, with its members in order. */
  record Structure(Map<String, IecType> members) implements IecType {}

  record Array(List<Range> dimensions, IecType element) implements IecType {}

  /** The indexes of one dimension, both ends included. */
  record Range(long first, long last) {
    static List<Range> of(XmlElement array, String dimension, String first, String last) {
      List<Range> ranges = new ArrayList<>();
      for (XmlElement bounds : array.children(dimension)) {
        Range range = new Range(bounds.integer(first), bounds.integer(last));
        // CODESYS allows an array without elements, as 0..-1.
        if (range.length() < 0) {
          throw bounds.fault("ends at " + range.last + ", before its start " + range.first);
        }
        ranges.add(range);
      }
      return ranges;
    }

    long length() {
      return last - first + 1;
    }
  }

  /**
   * The type of this name in a declaration. A length or a subrange may follow the name in brackets.
   */
  static IecType named(String declared) {
    String name = declared.strip().toUpperCase(Locale.ROOT).split("[\\s(\\[]", 2)[0];
    return switch (name) {
      case "BIT" -> new Elementary(DataType.BOOL);
      case "TIME_OF_DAY" -> new Elementary(DataType.TOD);
      case "DATE_AND_TIME" -> new Elementary(DataType.DT);
      case "POINTER" -> new Unrecordable("a pointer holds an address, not a value");
      case "REFERENCE", "TYPE_REFERENCE" ->
          new Unrecordable("a reference holds an address, not a value");
      case "INTERFACE" -> new Unrecordable("an interface holds an address, not a value");
      default ->
          Stream.of(DataType.values())
              .filter(type -> type.name().equals(name))
              .<IecType>map(Elementary::new)
              .findFirst()
              .orElseGet(
                  () ->
                      new Unrecordable(
                          "the type " + Refusal.quote(declared) + " cannot be recorded"));
    };
  }
}
