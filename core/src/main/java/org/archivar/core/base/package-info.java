/**
 * The few types that all parts share: refusals, events, hashes and wildcards. This package and
 * those below it import no other part of Archivar.
 */
@NullMarked
package org.archivar.core.base;

import org.jspecify.annotations.NullMarked;
