package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.NAMES_VARIABLE;

import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.References;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Controls;
import org.archivar.core.sample.DataType;

/** Reads the variables by which a PLC controls an archive. */
final class ControlsReader {
  static final Key<String> RUN =
      Key.of(
              "runVariable",
              Types.TEXT,
              "Run variable",
              "Startvariable",
              "A BOOL that starts and stops the archive. Needs start: manual.")
          .with(NAMES_VARIABLE);
  static final Key<String> ROLLOVER =
      Key.of(
              "rolloverVariable",
              Types.TEXT,
              "Rollover variable",
              "Zykluswechsel-Variable",
              "Closes the cycle when it turns 1, and is reset.")
          .with(NAMES_VARIABLE);
  static final Key<String> CLEAR =
      Key.of(
              "clearVariable",
              Types.TEXT,
              "Clear variable",
              "Löschvariable",
              "Empties the ring, or else the open cycle, when it turns 1, and is reset.")
          .with(NAMES_VARIABLE);
  static final Key<String> LOT =
      Key.of(
              "lotVariable",
              Types.TEXT,
              "Lot variable",
              "Chargenvariable",
              "The variable that names the lot.")
          .with(NAMES_VARIABLE);
  private static final Key<Boolean> LOT_ON_CHANGE =
      Key.of(
          "lotOnChange",
          Types.FLAG,
          "New lot on change",
          "Neue Charge bei Änderung",
          "A new lot begins whenever lotVariable changes.");

  static final List<Key<?>> KEYS = List.of(RUN, ROLLOVER, CLEAR, LOT, LOT_ON_CHANGE);

  private ControlsReader() {}

  static Controls read(Fields archive, References references, boolean autoStart) {
    Controls controls =
        new Controls(
            archive.find(RUN, references::named).orElse(null),
            archive.find(ROLLOVER, references::resettable).orElse(null),
            archive.find(CLEAR, references::resettable).orElse(null),
            archive.find(LOT, references::named).orElse(null),
            archive.get(LOT_ON_CHANGE));
    if (controls.run() != null && (autoStart || controls.run().type() != DataType.BOOL)) {
      archive.fault(
          RUN,
          autoStart
              ? "needs start: manual"
              : Refusal.quote(controls.run().name()) + " is not a BOOL");
    }
    if (controls.lotOnChange()) {
      archive.require(LOT);
    }
    return controls;
  }
}
