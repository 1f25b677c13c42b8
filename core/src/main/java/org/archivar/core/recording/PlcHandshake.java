package org.archivar.core.recording;

import java.util.List;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;

/**
 * The access to PLCs that handshakes need. The methods are called in background tasks. They may
 * take long, and they fail with a refusal.
 */
public interface PlcHandshake {
  /** Reads from the PLCs. The samples are in engineering units, in the order of the variables. */
  List<Sample> read(List<Variable> variables);

  /** Reads the block that begins with the trigger. */
  PlcBlock readBlock(Variable trigger);

  /** Sets a flag back to 0. */
  void reset(Variable flag);
}
