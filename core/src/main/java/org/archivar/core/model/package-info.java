/**
 * What the plant is: variables, archives, filters and exports as values, with no reading or I/O.
 */
@NullMarked
package org.archivar.core.model;

import org.jspecify.annotations.NullMarked;
