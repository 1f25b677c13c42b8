package org.archivar.core.model;

/** The straight line from a raw range to an engineering range. It goes on beyond both. */
public record Scale(double rawMin, double rawMax, double min, double max) {
  double apply(double raw) {
    return min + (raw - rawMin) * (max - min) / (rawMax - rawMin);
  }

  Scale inverse() {
    return new Scale(min, max, rawMin, rawMax);
  }
}
