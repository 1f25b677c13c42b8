package org.archivar.connector.modbus;

import java.util.stream.Stream;

/** The four tables of a Modbus device. */
enum ModbusTable {
  COIL,
  DISCRETE,
  INPUT,
  HOLDING;

  static final int SIZE = 0x10000;

  static ModbusTable of(int area) {
    return Stream.of(values()).filter(table -> table.area() == area).findFirst().orElseThrow();
  }

  /** The code of the function that reads this table. */
  int area() {
    return switch (this) {
      case COIL -> 1;
      case DISCRETE -> 2;
      case HOLDING -> 3;
      case INPUT -> 4;
    };
  }

  boolean hasBits() {
    return this == COIL || this == DISCRETE;
  }

  boolean isWritable() {
    return this == COIL || this == HOLDING;
  }
}
