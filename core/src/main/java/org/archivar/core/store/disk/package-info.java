/** The few file operations that the store uses, so that a test can make each of them fail. */
@NullMarked
package org.archivar.core.store.disk;

import org.jspecify.annotations.NullMarked;
