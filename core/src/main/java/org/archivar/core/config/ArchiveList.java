package org.archivar.core.config;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.References;
import org.archivar.core.keys.Fields;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.mode.RecordingModes;

/** Reads the archives of a document, each source before what is built on it. */
final class ArchiveList {
  private final List<Fields> declared;
  private final RecordingModes modes;
  private final References references;
  private final String project;
  private final ZoneId zone;
  private final Map<String, Fields> byId = new HashMap<>();
  private final Map<Fields, Archive> read = new HashMap<>();
  private final Set<Fields> reading = new HashSet<>();

  ArchiveList(
      List<Fields> declared,
      RecordingModes modes,
      References references,
      String project,
      ZoneId zone) {
    this.modes = modes;
    this.project = project;
    this.declared = declared;
    this.references = references;
    this.zone = zone;
    declared.forEach(fields -> byId.put(ArchiveReader.idOf(fields), fields));
  }

  References references() {
    return references;
  }

  String project() {
    return project;
  }

  /** The zone of the archives that name none. */
  ZoneId zone() {
    return zone;
  }

  /** Returns the archives by id, in the order of the document. */
  Map<String, Archive> read() {
    Map<String, Archive> archives = new LinkedHashMap<>();
    declared.stream()
        .map(this::read)
        .forEachOrdered(archive -> archives.put(archive.id(), archive));
    declared.forEach(fields -> ActionReader.checkSwitches(fields, read(fields), archives));
    checkBuffers();
    return archives;
  }

  private Archive read(Fields fields) {
    Archive archive = read.get(fields);
    if (archive == null) {
      reading.add(fields);
      archive = new ArchiveReader(fields, this).read(modes);
      reading.remove(fields);
      read.put(fields, archive);
    }
    return archive;
  }

  /** Returns the archive that another is built on, and reads it first if need be. */
  Archive source(String id) {
    Fields fields = byId.get(id);
    if (fields == null || reading.contains(fields)) {
      throw Refusal.invalid(
          fields == null
              ? "there is no archive " + Refusal.quote(id)
              : "archive " + id + " would be built on itself, in a loop");
    }
    return read(fields);
  }

  /** A block is gone once it has been acknowledged, so only one archive can have it. */
  private void checkBuffers() {
    Map<List<String>, String> takers = new HashMap<>();
    for (Fields fields : declared) {
      Archive archive = read(fields);
      for (Variable trigger :
          archive.recording().readsPlcBuffers() ? archive.variables() : List.<Variable>of()) {
        String other =
            trigger.source() == null
                ? null
                : takers.put(
                    List.of(trigger.source().connection(), trigger.source().address()),
                    archive.id());
        if (other != null) {
          fields.fault(
              MemberReader.VARIABLES,
              "the blocks of "
                  + Refusal.quote(trigger.name())
                  + " are already taken by archive "
                  + other);
        }
      }
    }
  }
}
