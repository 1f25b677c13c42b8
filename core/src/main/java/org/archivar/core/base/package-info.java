/** The few types that all parts share: refusals, events, hashes and wildcards. */
@NullMarked
package org.archivar.core.base;

import org.jspecify.annotations.NullMarked;
