package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.ADMIN_ONLY;
import static org.archivar.core.keys.Key.Trait.LONG_DURATION;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.ExportKeys;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Archive;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Remote;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.SavedExport;
import org.archivar.core.model.Selection;
import org.archivar.core.query.SelectionCheck;
import org.jspecify.annotations.Nullable;

/** Reads a saved export: the parameters of a query and the options of a file as keys. */
record ExportReader(
    String project,
    Map<String, Archive> archives,
    Map<String, Remote> remotes,
    Map<String, Selection> profiles,
    ZoneId projectZone) {
  private static final Key<String> NAME =
      Key.of("name", PlantTypes.NAME, "Name", "Name", "What actions and clients call it.")
          .required();
  private static final Key<String> ARCHIVE =
      Key.of(
              "archive",
              Types.STRING_OR_INTEGER.withPattern("^([A-Za-z][A-Za-z0-9_]*:)?[A-Z0-9]{2}$"),
              "Archive",
              "Archiv",
              "The archive to export.")
          .required();
  private static final Key<Step> SCHEDULE =
      Key.of(
              "schedule",
              Types.STEP,
              "Repeat every",
              "Wiederholen alle",
              "How often it is due, such as P1D.")
          .with(LONG_DURATION);
  private static final Key<String> ORIGIN =
      Key.of("origin", Types.STRING, "Counted from", "Gezählt ab", "A time at which it is due.");
  private static final Key<Fields> SQL =
      Key.group("sql", SqlTargetReader.KEYS, "Into a database", "In eine Datenbank")
          .with(ADMIN_ONLY);
  private static final Key<?> PROFILE = Filter.PROFILE.key();
  private static final Key<?> ZONE = Filter.ZONE.key();
  private static final List<Key<?>> FILE_OPTIONS = ExportKeys.all();

  static final KeyGroup KEYS =
      KeyGroup.of(
              "export",
              "A saved export, run by a schedule, an action or a client.",
              NAME,
              ARCHIVE,
              SCHEDULE,
              ORIGIN,
              PROFILE,
              SQL)
          .plus(FILE_OPTIONS)
          .plus(ProfileReader.FILTER_KEYS);

  SavedExport read(Fields fields) {
    fields.checkRequired();
    String name = fields.get(NAME);
    String id = fields.get(ARCHIVE);
    Archive archive = archives.get(id);
    Optional<Remote> remote = Remote.holding(id, remotes);
    if (remote.isPresent()) {
      fields.find(ARCHIVE, remote.get()::withoutAlias);
    } else if (archive == null) {
      fields.fault(ARCHIVE, "there is no archive " + Refusal.quote(id));
    }
    ZoneId zone =
        fields.fromText(ZONE, Times::zone).orElse(archive == null ? projectZone : archive.zone());
    Selection filters = ProfileReader.filters(fields);
    fields.check(NAME, () -> SelectionCheck.check(filters, zone));
    Selection selection = filters.with(Filter.PROFILE, fields.text(PROFILE).orElse(null));
    Selection whole =
        fields.fromText(PROFILE, profile -> selection.withProfile(profiles)).orElse(selection);
    ExportOptions options = options(fields);
    fields.check(NAME, () -> ExportFormat.check(options, whole));
    SavedExport export =
        new SavedExport(
            name,
            id,
            new ExportRequest(selection, options),
            database(fields),
            schedule(fields, zone));
    fields.refuseRest();
    return export;
  }

  private static ExportOptions options(Fields fields) {
    ExportOptions options = ExportOptions.NONE;
    for (Key<?> option : FILE_OPTIONS) {
      options = options.with(new ExportOption(option.name()), fields.text(option).orElse(null));
    }
    return options;
  }

  private RetentionPolicy.@Nullable Sql database(Fields fields) {
    if (!fields.has(SQL)) {
      return null;
    }
    FILE_OPTIONS.forEach(
        option -> fields.refuse("is for a file, and has no effect with sql", option));
    Fields target = fields.get(SQL);
    RetentionPolicy.Sql database =
        SqlTargetReader.read(target, SqlTargetReader.exportPrefix(project));
    target.refuseRest();
    return database;
  }

  private static @Nullable CycleCalendar schedule(Fields fields, ZoneId zone) {
    Optional<Step> step = fields.find(SCHEDULE);
    Optional<LocalDateTime> origin =
        fields.find(
            ORIGIN,
            text -> LocalDateTime.ofInstant(Instant.ofEpochMilli(Times.parse(text, zone)), zone));
    if (origin.isPresent() && !fields.has(SCHEDULE)) {
      fields.fault(ORIGIN, "has no effect without a schedule");
    }
    if (step.isPresent() && step.get().nominal() < 1000) {
      fields.fault(SCHEDULE, "is at least a second");
    }
    return step.map(
            each ->
                new CycleCalendar.Regular(each, origin.orElse(CycleCalendar.DEFAULT_ORIGIN), zone))
        .orElse(null);
  }
}
