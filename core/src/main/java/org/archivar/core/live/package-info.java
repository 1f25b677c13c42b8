/** The process image, the stages that follow it, and the subscriptions to it. */
@NullMarked
package org.archivar.core.live;

import org.jspecify.annotations.NullMarked;
