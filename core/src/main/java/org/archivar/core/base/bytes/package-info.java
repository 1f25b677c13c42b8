/** Reading and writing numbers and text as bytes, with checks against damaged data. */
@NullMarked
package org.archivar.core.base.bytes;

import org.jspecify.annotations.NullMarked;
