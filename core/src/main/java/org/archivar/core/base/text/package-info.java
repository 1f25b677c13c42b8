/** Turns the bytes of a file that people have saved into text. */
@NullMarked
package org.archivar.core.base.text;

import org.jspecify.annotations.NullMarked;
