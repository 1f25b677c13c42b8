/**
 * The history of one archive on disk: its cycles, in the journal, in memory and in files. {@link
 * org.archivar.core.store.ArchiveStore} is the way in. Joining it with other tiers is in {@code
 * history}, and copying it to other stores in {@code replication}.
 *
 * <h2>Locks</h2>
 *
 * Each lock is a private field of the class whose state it guards. A thread takes them in this
 * order, and may leave any out.
 *
 * <p>These are held while the disk is used. Recording needs none of them.
 *
 * <ol>
 *   <li>{@code ExclusiveWriter}: one push, revision, copy or expiry at a time
 *   <li>{@code Checkpointer.mergeLock}, then {@code Checkpointer.checkpointLock}
 *   <li>one of {@code ClosedCycleList}, {@code ArchiveFolder}, {@code FileTree} and {@code
 *       CycleFiles}
 *   <li>one of {@code OtherFolders}, {@code DamageLog.copyLock} and {@code FileLease}
 *   <li>{@code Journal.writeLock}, then {@code SegmentWriter.syncLock}
 * </ol>
 *
 * <p>These are never held while the disk is used, or while one of the locks above is awaited.
 * Recording needs them.
 *
 * <ol>
 *   <li>{@code CycleTable}
 *   <li>{@code ChangeTracker}
 *   <li>{@code Journal.lock}
 *   <li>one of {@code SegmentWriter.lock}, {@code SeriesNumbers}, {@code LotIndex}, {@code
 *       StoredFile}, {@code DamageLog.lock} and {@code VariableTable.Cache}
 * </ol>
 *
 * <h2>Calls under a caller's lock</h2>
 *
 * A caller whose own lock is needed for recording takes it between the two lists. It opens {@link
 * org.archivar.core.store.Storage#deferJournalWrites} first, and may then call only:
 *
 * <ul>
 *   <li>all of {@code appender()} and {@code changes()}
 *   <li>{@code lots()}, except {@code recordOver}
 *   <li>{@code reader()}, except {@code visit}, {@code viewAround} and {@code hasSampleAt}
 *   <li>{@code watermarks}, {@code updateWatermarks}, {@code fault} and {@code onConfirm}
 *   <li>{@code setFormerNames} and {@code requireKept} of {@code pushes()}
 *   <li>{@code offloadTo}, {@code offload} and {@code isWhole} of {@code expiry()}
 * </ul>
 */
@NullMarked
package org.archivar.core.store;

import org.jspecify.annotations.NullMarked;
