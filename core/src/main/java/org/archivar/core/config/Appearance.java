package org.archivar.core.config;

import org.archivar.core.base.Refusal;

/**
 * Checks what only the console reads. It stays in the document, and changes nothing about
 * recording.
 */
final class Appearance {
  private static final int MAX_ADDRESS = 16_384;

  private Appearance() {}

  /** How a variable's curve is drawn. */
  static void display(Fields display) {
    display.parsed(
        "color",
        text -> {
          if (!text.matches("#[0-9a-fA-F]{6}")) {
            throw Refusal.invalid(Refusal.quote(text) + " is not a colour such as '#1f77b4'");
          }
          return text;
        });
    display.number("width", 1, 8, 2);
    display.choice("line", "line", "steps");
    range(display, "min", "max");
    display
        .list("bands")
        .forEach(
            (key, item) -> {
              Fields band = display.child(key, item);
              band.require("low", "high");
              range(band, "low", "high");
              band.refuseRest();
            });
    display.refuseRest();
  }

  private static void range(Fields fields, String low, String high) {
    if (fields.parsed(low, Fields::finite).orElse(Double.NaN)
        >= fields.parsed(high, Fields::finite).orElse(Double.NaN)) {
      fields.fault(high, "must be above " + low);
    }
  }

  static void view(Fields view) {
    view.require("name", "address");
    view.parsed("name", ConfigReader::name);
    view.text("address", MAX_ADDRESS, "");
    view.refuseRest();
  }
}
