package org.archivar.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.archivar.core.keys.Key.Trait.ADMIN_ONLY;
import static org.archivar.core.keys.Key.Trait.LONG_DURATION;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Step;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.OffloadUse;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;
import org.archivar.core.model.RetentionPolicy;

/** Reads an archive's retention, offload and mirror. */
final class RetentionPolicyReader {
  private static final Pattern BYTES = Pattern.compile("(\\d{1,15}) ?(?:([KMGT])(i?)B)?");
  private static final int MAX_FOLDER_NAME = 255;

  private static final Key<String> WHEN =
      Key.of(
              "when",
              Types.oneOf(
                  Choice.of("expiry", "when it expires", "bei Ablauf"),
                  Choice.of("close", "when the cycle closes", "bei Zyklusende")),
              "When",
              "Wann",
              "expiry (default), or as soon as a cycle closes.")
          .orElse("expiry");
  private static final Key<Path> FOLDER =
      Key.of(
              "folder",
              Types.ABSOLUTE_PATH,
              "Folder",
              "Ordner",
              "The absolute path of the target folder.")
          .required()
          .with(ADMIN_ONLY);
  private static final Key<Boolean> ACCEPT_LOSS =
      Key.of(
          "acceptLoss",
          Types.FLAG,
          "Accept loss of detail",
          "Detailverlust hinnehmen",
          "Needed for a format that does not import back exactly.");
  private static final Key<String> TO =
      Key.of(
              "to",
              Types.oneOf(targets()),
              "Target",
              "Ziel",
              "Delete them, move their files, or write them to a database or in an export format.")
          .required();
  private static final Key<Fields> OFFLOAD =
      Key.group(
          "offload",
          KeyGroup.of("offload", "What becomes of cycles that expire.", TO),
          "Offload",
          "Auslagerung");

  private static final Key<Step> RETENTION =
      Key.of(
              "retention",
              Types.STRING_OR_INTEGER
                  .withPattern("^(" + Types.DURATION_FORM + "|0)$")
                  .map(RetentionPolicyReader::retention),
              "Keep for",
              "Aufbewahren",
              "Closed cycles that ended longer ago expire. PT0S keeps only the open cycle.")
          .with(LONG_DURATION);
  private static final Key<Integer> MAX_FILES =
      Key.of(
          "maxFiles",
          Types.integer(1, Integer.MAX_VALUE),
          "Most files",
          "Maximale Dateizahl",
          "The oldest cycles expire until so many are left.");
  private static final Key<Long> MAX_BYTES =
      Key.of(
          "maxBytes",
          Types.STRING_OR_INTEGER
              .withPattern("^[0-9]+ ?([KMGT]i?B)?$")
              .map(RetentionPolicyReader::bytes),
          "Most bytes",
          "Maximale Größe",
          "The oldest cycles expire until the rest fits: 500000, 200MB or 10GiB.");
  private static final Key<Path> COPY_TO =
      Key.of(
              "copyTo",
              Types.ABSOLUTE_PATH,
              "Mirror folder",
              "Spiegelordner",
              "The absolute path of a folder that gets a copy of each closed cycle.")
          .with(ADMIN_ONLY);

  static final List<Key<?>> KEYS = List.of(RETENTION, MAX_FILES, MAX_BYTES, OFFLOAD, COPY_TO);

  private RetentionPolicyReader() {}

  private static List<Choice> targets() {
    List<Key<?>> ofSql = new ArrayList<>(List.of(WHEN));
    ofSql.addAll(SqlTargetReader.KEYS.keys());
    List<Choice> targets = new ArrayList<>();
    targets.add(Choice.of("delete", "delete", "löschen"));
    targets.add(Choice.of("files", "move the files", "Dateien verschieben").withKeys(WHEN, FOLDER));
    targets.add(Choice.of("sql", "SQL", "SQL").withKeys(ofSql));
    for (ExportFormat format : ExportFormat.all()) {
      if (format.offload() != OffloadUse.NONE) {
        targets.add(
            Choice.of(format.label(), format.title().english(), format.title().german())
                .withKeys(
                    format.offload().isExact()
                        ? List.of(WHEN, FOLDER)
                        : List.of(WHEN, FOLDER, ACCEPT_LOSS)));
      }
    }
    // Any target but deleting names a folder or a database, so forms offer it only to admins.
    return targets.stream()
        .map(target -> target.keys().isEmpty() ? target : target.withTrait("admin", true))
        .toList();
  }

  static RetentionPolicy read(Fields archive, String project, boolean isRing) {
    Fields offload = archive.get(OFFLOAD);
    RetentionPolicy policy =
        new RetentionPolicy(
            archive.find(RETENTION).orElse(null),
            archive.find(MAX_FILES).orElse(0),
            archive.find(MAX_BYTES).orElse(0L),
            archive.has(OFFLOAD) ? target(offload, project) : new RetentionPolicy.Delete(),
            offload.get(WHEN).equals("close"),
            archive.find(COPY_TO).orElse(null));
    if (!offload.isFaulty(TO)) {
      offload.refuseRest();
    }
    if (policy.atClose() && policy.offload() instanceof RetentionPolicy.Delete) {
      offload.fault(
          WHEN, "has no effect without a target; retention: PT0S keeps only the open cycle");
    } else if (!policy.atClose() && !policy.expires()) {
      archive.refuse("has no effect without retention, maxFiles, maxBytes or when: close", OFFLOAD);
    }
    if (isRing) {
      KEYS.forEach(key -> archive.refuse("a ring has its own limit", key));
    }
    return policy;
  }

  private static Step retention(String text) {
    return text.matches("0|PT?0+[YMWDHS]") ? new Step(0, 0) : Step.parse(text);
  }

  private static long bytes(String text) {
    Matcher size = BYTES.matcher(text);
    double bytes = size.matches() ? Double.parseDouble(size.group(1)) : 0;
    if (bytes < 1) {
      throw Refusal.invalid(Refusal.quote(text) + " is not a size such as 500000, 200MB or 10GiB");
    }
    if (size.group(2) != null) {
      bytes *= Math.pow(size.group(3).isEmpty() ? 1000 : 1024, "KMGT".indexOf(size.group(2)) + 1);
    }
    return (long) bytes;
  }

  private static RetentionPolicy.Offload target(Fields offload, String project) {
    String to = offload.get(TO);
    return switch (to) {
      case "delete" -> new RetentionPolicy.Delete();
      case "files" -> new RetentionPolicy.Files(offload.get(FOLDER));
      case "sql" -> SqlTargetReader.read(offload, project);
      default -> inFormat(offload, ExportFormat.named(to), project);
    };
  }

  private static RetentionPolicy.Offload inFormat(
      Fields offload, ExportFormat format, String project) {
    Path folder = offload.get(FOLDER);
    if (format.offload() == OffloadUse.LAKE) {
      return checked(offload, new RetentionPolicy.Lake(folder, project));
    }
    if (!format.offload().isExact() && !offload.get(ACCEPT_LOSS)) {
      List<String> exact =
          ExportFormat.all().stream()
              .filter(each -> each.offload().isExact())
              .map(ExportFormat::label)
              .toList();
      offload.fault(
          ACCEPT_LOSS,
          "must be true, since "
              + format.label()
              + " does not import back exactly; "
              + Sentences.list(exact, " and ")
              + " do");
    }
    return new RetentionPolicy.Format(format.label(), folder);
  }

  private static RetentionPolicy.Lake checked(Fields offload, RetentionPolicy.Lake lake) {
    try {
      if (Path.of(lake.partition()).toString().getBytes(UTF_8).length > MAX_FOLDER_NAME) {
        offload.fault(TO, "the project's name is too long for a folder of the lake; shorten it");
      }
    } catch (InvalidPathException e) {
      offload.fault(
          TO,
          "the project's name cannot be that of a folder of the lake; start the server in a UTF-8"
              + " locale");
    }
    return lake;
  }
}
