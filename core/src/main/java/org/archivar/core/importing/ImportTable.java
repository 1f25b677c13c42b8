package org.archivar.core.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;

/** A file of rows and columns, which can be read any number of times. */
interface ImportTable {
  /** Takes the rows of each sheet, after its header. */
  interface Visitor {
    void header(TableHeader header);

    /** Returns whether to go on. */
    boolean row(TableRow row) throws IOException;
  }

  void read(Visitor visitor) throws IOException;

  /** Whether the point in 1.234 is a decimal mark, unless another number shows otherwise. */
  boolean presumesDecimalPoint();

  /** Adds what has been found out about the file. */
  void describe(ObjectNode report);
}
