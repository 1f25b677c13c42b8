/**
 * The recording modes. Each is one class, which holds its settings, its configuration keys and
 * their reading, its traits, and its {@link org.archivar.core.recording.Sampling}. One line in
 * {@link org.archivar.core.recording.mode.RecordingModes} registers it. The classes are not public,
 * so all other code has to ask the traits of {@link org.archivar.core.model.Recording}.
 */
@NullMarked
package org.archivar.core.recording.mode;

import org.jspecify.annotations.NullMarked;
