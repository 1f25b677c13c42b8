/**
 * Puts the live stream, the recorders, the stores, the cascades and the retention of a project
 * together. {@link org.archivar.core.engine.Historian} creates the parts and hands them out. The
 * packages that are put together here do not import this one.
 *
 * <h2>Lock order</h2>
 *
 * A thread takes locks in this order, and may leave any out. Locks of callers, such as those of the
 * application layer, come before all of them.
 *
 * <p>The first group is held while files, databases or the network are used. Live values, ticks and
 * commands never need a lock of this group.
 *
 * <ol>
 *   <li>{@code Configurator.configurationLock}: one change of the configuration, backup or purge
 *   <li>the locks of a pair's archive: reconciling, then sending
 *   <li>the step lock of an archive's retention
 *   <li>the lock of {@code Cascades}
 *   <li>a recorder's locks for samples that wait for a background task, and {@code RingHorizon}
 *   <li>the locks of a store that are held while the disk is used; {@link org.archivar.core.store}
 *       lists them
 * </ol>
 *
 * <p>The second group is needed for recording. While a lock of this group is held, no file is
 * opened, read, written or synced, and no lock of the first group is awaited.
 *
 * <ol>
 *   <li>the engine lock, {@code Sequencer.lock}: the clock, the process image, the stages, all
 *       recorders, and the list of subscriptions
 *   <li>the state of a pair's archive, and a recorder's queues of waiting samples
 *   <li>the other locks of a store; {@link org.archivar.core.store} lists them
 *   <li>one of {@code Subscription}, {@code OrderedLanes}, {@code FailureReporter} and the event
 *       log. No other lock is taken while one of these is held.
 * </ol>
 *
 * <p>Under the engine lock, journal records go into memory. The thread hands them to the operating
 * system when it has released the lock. The one exception to the rules is the start of the server:
 * filling a downtime uses files under the engine lock, before any value can arrive.
 *
 * <h2>Failures</h2>
 *
 * Every loop over archives or stages catches what one of them throws, raises the event {@code
 * internal-error}, and goes on. A recorder that may have lost a sample marks a gap. A command to
 * one archive throws to its caller instead.
 */
@NullMarked
package org.archivar.core.engine;

import org.jspecify.annotations.NullMarked;
