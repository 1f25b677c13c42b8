package org.archivar.core.config;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Action;
import org.archivar.core.model.Archive;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Remote;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.SavedExport;
import org.archivar.core.model.Selection;
import org.jspecify.annotations.Nullable;

/** Reads the saved exports: the parameters of a query and the options of a file as keys. */
record ExportReader(
    String project,
    Map<String, Archive> archives,
    Map<String, Remote> remotes,
    Map<String, Selection> profiles,
    ZoneId zone) {
  Map<String, SavedExport> read(List<Fields> declared, List<Fields> declaredArchives) {
    Map<String, SavedExport> exports = new LinkedHashMap<>();
    declared.stream().map(this::read).forEachOrdered(export -> exports.put(export.name(), export));
    for (Fields fields : declaredArchives) {
      Archive archive = archives.get(fields.text("id", ""));
      if (archive != null) {
        checkActions(fields, "onStart", archive.onStart(), exports.keySet());
        checkActions(fields, "onEnd", archive.onEnd(), exports.keySet());
      }
    }
    return Collections.unmodifiableMap(exports);
  }

  private static void checkActions(
      Fields archive, String key, List<Action> actions, Set<String> names) {
    for (Action action : actions) {
      if (action instanceof Action.RunExport run && !names.contains(run.name())) {
        archive.fault(key, "there is no saved export " + Refusal.quote(run.name()));
      }
    }
  }

  private SavedExport read(Fields fields) {
    fields.require("name", "archive");
    String name = fields.parsed("name", ConfigReader::name).orElse("");
    String id = fields.text("archive", "");
    Archive archive = archives.get(id);
    Optional<Remote> remote = Remote.holding(id, remotes);
    if (remote.isPresent()) {
      fields.parsed("archive", remote.get()::there);
    } else if (archive == null) {
      fields.fault("archive", "there is no archive " + Refusal.quote(id));
    }
    ZoneId own = fields.parsed("zone", Times::zone).orElse(archive == null ? zone : archive.zone());
    Selection selection =
        ProfileReader.filters(fields, own)
            .with(Filter.PROFILE, fields.parsed("profile", text -> text).orElse(null));
    Selection whole =
        fields.parsed("profile", unused -> selection.withProfile(profiles)).orElse(selection);
    ExportOptions options = options(fields);
    fields.parsed(
        "name",
        same -> {
          options.check(whole);
          return same;
        });
    SavedExport export =
        new SavedExport(
            name,
            id,
            new ExportRequest(selection, options),
            database(fields, options),
            schedule(fields, own));
    fields.refuseRest();
    return export;
  }

  private RetentionPolicy.@Nullable Sql database(Fields fields, ExportOptions options) {
    if (!fields.has("sql")) {
      return null;
    }
    options
        .given()
        .keySet()
        .forEach(
            option -> fields.fault(option.label(), "is for a file, and has no effect with sql"));
    Fields target = fields.object("sql");
    RetentionPolicy.Sql database =
        RetentionPolicyReader.sql(target, RetentionPolicyReader.exportPrefix(project));
    target.refuseRest();
    return database;
  }

  private static ExportOptions options(Fields fields) {
    ExportOptions options = ExportOptions.NONE;
    for (ExportOption option : ExportOption.values()) {
      options = options.with(option, fields.parsed(option.label(), text -> text).orElse(null));
    }
    return options;
  }

  private static @Nullable CycleCalendar schedule(Fields fields, ZoneId zone) {
    Optional<Step> step = fields.parsed("schedule", Step::parse);
    Optional<LocalDateTime> origin =
        fields.parsed(
            "origin",
            text -> LocalDateTime.ofInstant(Instant.ofEpochMilli(Times.parse(text, zone)), zone));
    if (origin.isPresent() && !fields.has("schedule")) {
      fields.fault("origin", "has no effect without a schedule");
    }
    if (step.isPresent() && step.get().nominal() < 1000) {
      fields.fault("schedule", "is at least a second");
    }
    return step.map(
            each ->
                new CycleCalendar.Regular(each, origin.orElse(CycleCalendar.DEFAULT_ORIGIN), zone))
        .orElse(null);
  }
}
