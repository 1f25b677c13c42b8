/**
 * What the readers of the configuration share with the recording modes, which read their own keys:
 * the plant's types of values, references to variables, and what the drivers say about themselves.
 */
@NullMarked
package org.archivar.core.config.common;

import org.jspecify.annotations.NullMarked;
