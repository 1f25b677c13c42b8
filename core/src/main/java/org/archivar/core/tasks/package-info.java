/**
 * Background work on threads that the caller supplies: tasks that must run in order, and work that
 * recurs. No failure of a task or of the executor stops later work. {@link
 * org.archivar.core.tasks.FailureReporter} does the same for the steps of a loop.
 */
@NullMarked
package org.archivar.core.tasks;

import org.jspecify.annotations.NullMarked;
