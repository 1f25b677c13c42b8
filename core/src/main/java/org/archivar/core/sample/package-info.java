/** What is recorded: types, values, status bits, lots, and samples in primitive columns. */
@NullMarked
package org.archivar.core.sample;

import org.jspecify.annotations.NullMarked;
