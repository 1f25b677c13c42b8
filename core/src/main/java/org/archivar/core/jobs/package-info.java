/**
 * Long work as jobs that go on after a stop or a crash: their kinds and tasks, their files, and the
 * schedules that start them. The batch runtime only drives the tasks.
 */
@NullMarked
package org.archivar.core.jobs;

import org.jspecify.annotations.NullMarked;
