package org.archivar.core.live;

import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;

/** A variable with its sample in the process image. */
public record CurrentValue(Variable variable, Sample sample) {}
