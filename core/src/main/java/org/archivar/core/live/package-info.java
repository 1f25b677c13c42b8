/**
 * The live stream. A value is scaled, enters the {@link org.archivar.core.live.ProcessImage},
 * passes the {@link org.archivar.core.live.Stage stages} and the recorders, and then reaches the
 * {@link org.archivar.core.live.Subscription subscriptions}. {@link
 * org.archivar.core.live.LiveStream} holds this order.
 *
 * <p>Code that must see every value, or that derives values, is a stage. Code that shows values to
 * a client subscribes, and takes them on its own thread.
 */
@NullMarked
package org.archivar.core.live;

import org.jspecify.annotations.NullMarked;
