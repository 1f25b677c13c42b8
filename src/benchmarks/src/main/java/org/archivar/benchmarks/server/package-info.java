/**
 * Loads on the whole server: the built package in a process of its own, with its default heap of 1
 * GiB.
 */
@NullMarked
package org.archivar.benchmarks.server;

import org.jspecify.annotations.NullMarked;
