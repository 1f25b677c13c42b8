package org.archivar.core.aggregate;

import java.util.List;

/**
 * Declares one function, or a few that are closely related. An implementation is public, and is
 * registered by its line in {@code
 * META-INF/services/org.archivar.core.aggregate.AggregateProvider}.
 */
public interface AggregateProvider {
  /** Makes the functions with {@link Aggregate#declare}. It is called once. */
  List<Aggregate> functions();
}
