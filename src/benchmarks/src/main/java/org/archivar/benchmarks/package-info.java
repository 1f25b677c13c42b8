/**
 * The benchmarks' entry point and what they share. Each prints Markdown, and fails if a value comes
 * back wrong.
 */
@NullMarked
package org.archivar.benchmarks;

import org.jspecify.annotations.NullMarked;
