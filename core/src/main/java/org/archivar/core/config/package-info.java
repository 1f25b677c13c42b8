/** The configuration document: reading, merging and checking it, and what it describes. */
@NullMarked
package org.archivar.core.config;

import org.jspecify.annotations.NullMarked;
