package org.archivar.core.offload;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.query.History;
import org.archivar.core.store.Storage;
import org.jspecify.annotations.Nullable;

/** Makes the targets that retention policies name. Making a target touches no file or database. */
final class CopyTargets {
  private final Path archivesFolder;
  private final Storage storage;
  private final SqlTargets databases;
  private final Function<String, History> histories;
  private final Map<String, ArchiveIdentity> identities = new ConcurrentHashMap<>();

  CopyTargets(
      Path archivesFolder,
      Storage storage,
      SqlTargets databases,
      Function<String, History> histories) {
    this.archivesFolder = archivesFolder;
    this.storage = storage;
    this.databases = databases;
    this.histories = histories;
  }

  /** Returns null if expired cycles are only deleted. */
  @Nullable CopyTarget offload(String archive, RetentionPolicy.Offload offload) {
    if (offload instanceof RetentionPolicy.Sql sql) {
      return databases.open(sql, archive);
    }
    if (offload instanceof RetentionPolicy.Lake lake) {
      return LakeTarget.of(
          lake, archive, identityOf(archive), storage, () -> histories.apply(archive));
    }
    if (offload instanceof RetentionPolicy.Format export) {
      return new FormatTarget(
          storage.disk(),
          copyFolder(archive, export.folder()),
          ExportFormat.named(export.format()),
          () -> histories.apply(archive));
    }
    return offload instanceof RetentionPolicy.Files files ? folder(archive, files.folder()) : null;
  }

  /** A target that gets the archive's files as they are. */
  CopyTarget folder(String archive, Path root) {
    return new FolderTarget(storage.disk(), copyFolder(archive, root));
  }

  /** The purpose is "offload" or "mirror", as messages and events name it. */
  Copier copier(String archive, String purpose, CopyTarget target) {
    return new Copier(archive, purpose, target, identityOf(archive), storage);
  }

  ArchiveIdentity identityOf(String archive) {
    return identities.computeIfAbsent(
        archive, id -> new ArchiveIdentity(storage.disk(), archivesFolder.resolve(id)));
  }

  private CopyFolder copyFolder(String archive, Path root) {
    return new CopyFolder(
        storage.disk(), root.resolve(archive), archive, identityOf(archive), storage.events());
  }
}
