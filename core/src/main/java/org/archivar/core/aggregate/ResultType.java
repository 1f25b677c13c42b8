package org.archivar.core.aggregate;

import org.archivar.core.sample.DataType;

/** The data type of the figures that a function gives. A figure without a value is an LREAL. */
enum ResultType {
  LREAL,
  /** UDINT, which JSON shows as a number; LREAL for a figure that does not fit into that. */
  WHOLE_NUMBER,
  /** The type of the sample that the figure is, so that no digit of an integer is lost. */
  SAMPLE_TYPE;

  TypedSample convert(TypedSample figure) {
    if (this == SAMPLE_TYPE || figure.absent()) {
      return figure;
    }
    double number = figure.number();
    return this == WHOLE_NUMBER && number >= 0 && number < 0x1p32
        ? new TypedSample(figure.time(), DataType.UDINT, (long) number, false, figure.status())
        : new TypedSample(
            figure.time(), DataType.LREAL, Double.doubleToLongBits(number), false, figure.status());
  }
}
