/**
 * From live values to stored samples. A {@link org.archivar.core.recording.Recorder} runs one
 * archive: its runs, lots, cycles and gaps. The archive's recording mode supplies a {@link
 * org.archivar.core.recording.Sampling}, which decides when samples are taken.
 *
 * <p>Unless a method says otherwise, it is called under the engine's lock, and so must not open,
 * read or sync a file, nor wait for a PLC. Such work is submitted as a background task.
 */
@NullMarked
package org.archivar.core.recording;

import org.jspecify.annotations.NullMarked;
