/**
 * The benchmarks' entry point, and those that need no server. Each prints Markdown, and fails if a
 * value comes back wrong.
 */
@NullMarked
package org.archivar.benchmarks;

import org.jspecify.annotations.NullMarked;
