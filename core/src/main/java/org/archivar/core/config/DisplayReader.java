package org.archivar.core.config;

import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;
import org.archivar.core.keys.Types;

/** Checks how a variable's curve is drawn. Only the console uses this; it stays in the document. */
final class DisplayReader {
  private static final String COLOUR_FORM = "^(#[0-9a-fA-F]{6})$";

  private static final Key<Double> LOW =
      Key.of("low", Types.NUMBER, "Low", "Tief", "Its lower edge.").required();
  private static final Key<Double> HIGH =
      Key.of("high", Types.NUMBER, "High", "Hoch", "Its upper edge.").required();
  private static final Key<List<Fields>> BANDS =
      Key.of(
          "bands",
          new KeyType.GroupList(
              "band", KeyGroup.of("band", "A range of values that is shaded.", LOW, HIGH)),
          "Tolerance bands",
          "Toleranzbänder",
          "Tolerance bands.");

  private static final Key<String> COLOR =
      Key.of(
          "color",
          Types.STRING.withPattern(COLOUR_FORM).checked(DisplayReader::colour),
          "Colour",
          "Farbe",
          "Such as #1f77b4.");
  private static final Key<Integer> WIDTH =
      Key.of("width", Types.integer(1, 8), "Line width", "Linienbreite", "Of the line, in pixels.")
          .orElse("2");
  private static final Key<String> LINE =
      Key.of(
          "line",
          Types.oneOf(Choice.of("line", "line", "Linie"), Choice.of("steps", "steps", "Stufen")),
          "Drawn as",
          "Darstellung",
          "Default: steps where changes are recorded, else line.");
  private static final Key<Double> MIN =
      Key.of("min", Types.NUMBER, "Minimum", "Minimum", "The lower end of its axis.");
  private static final Key<Double> MAX =
      Key.of("max", Types.NUMBER, "Maximum", "Maximum", "The upper end of its axis.");

  static final Key<Fields> DISPLAY =
      Key.group(
          "display",
          KeyGroup.of(
              "display", "How the console draws its curve.", COLOR, WIDTH, LINE, MIN, MAX, BANDS),
          "Curve",
          "Kurve");

  private DisplayReader() {}

  static void check(Fields variable) {
    Fields display = variable.get(DISPLAY);
    display.get(COLOR);
    display.get(WIDTH);
    display.get(LINE);
    checkRange(display, MIN, MAX);
    for (Fields band : display.get(BANDS)) {
      band.checkRequired();
      checkRange(band, LOW, HIGH);
      band.refuseRest();
    }
    display.refuseRest();
  }

  private static void checkRange(Fields fields, Key<Double> low, Key<Double> high) {
    if (fields.get(low) >= fields.get(high)) {
      fields.fault(high, "must be above " + low.name());
    }
  }

  private static String colour(String text) {
    if (!text.matches(COLOUR_FORM)) {
      throw Refusal.invalid(Refusal.quote(text) + " is not a colour such as '#1f77b4'");
    }
    return text;
  }
}
