package org.archivar.core.importing;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/** Finds the variables that a file names. */
final class ImportedVariables {
  private static final int MAX_VARIABLES = 100_000;
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.{1,200}?) ?[\\[(]([^\\[(]{1,130})[\\])]");

  private final Configuration configuration;
  private final Archive archive;
  private final FileDialect dialect;
  private final Map<String, String> currentNames;
  private final Map<String, List<String>> membersInAnyCase;
  private final Map<String, List<String>> allInAnyCase;
  private final Map<String, ImportedVariable> byName = new LinkedHashMap<>();

  ImportedVariables(Configuration configuration, Archive archive, FileDialect dialect) {
    this.configuration = configuration;
    this.archive = archive;
    this.dialect = dialect;
    currentNames = configuration.currentNames();
    membersInAnyCase =
        archive.names().stream().collect(Collectors.groupingBy(ImportedVariables::folded));
    allInAnyCase =
        configuration.variables().keySet().stream()
            .collect(Collectors.groupingBy(ImportedVariables::folded));
  }

  private static String folded(String name) {
    return java.text.Normalizer.normalize(name, java.text.Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /** Finds the variable of a column. The header may differ in case, and may end with the unit. */
  String nameOfColumn(String header) {
    String name = inAnyCase(header);
    Matcher parts = WITH_UNIT.matcher(header);
    if (name == null && parts.matches()) {
      Variable variable =
          configuration.variables().get(requireNonNullElse(inAnyCase(parts.group(1)), ""));
      name = variable != null && variable.unit().equals(parts.group(2)) ? variable.name() : null;
    }
    return requireNonNullElse(name, header);
  }

  private @Nullable String inAnyCase(String header) {
    if (configuration.variables().containsKey(header) || currentNames.containsKey(header)) {
      return currentNames.getOrDefault(header, header);
    }
    List<String> like =
        membersInAnyCase.getOrDefault(
            folded(header), allInAnyCase.getOrDefault(folded(header), List.of()));
    if (like.size() > 1) {
      throw Refusal.invalid(
          "the column "
              + Refusal.quote(header)
              + " may be any of the variables "
              + new TreeSet<>(like)
              + "; spell it as one of them");
    }
    return like.isEmpty() ? null : like.get(0);
  }

  boolean isRecorded(String header) {
    return archive.hasVariable(nameOfColumn(header));
  }

  /** The type and the unit come from the file, and are used only for a new variable. */
  ImportedVariable named(String given, @Nullable DataType type, String unit) {
    String name = currentNames.getOrDefault(given, given);
    ImportedVariable imported = byName.get(name);
    if (imported == null) {
      if (byName.size() == MAX_VARIABLES) {
        throw new Refusal(
            Refusal.Reason.TOO_LARGE, "a file may name at most " + MAX_VARIABLES + " variables");
      }
      Variable known = configuration.variables().get(name);
      imported =
          new ImportedVariable(
              byName.size(),
              known != null
                  ? known.series()
                  : new Series(
                      name,
                      type != null
                          ? type
                          : dialect.texts().contains(name) ? DataType.STRING : DataType.LREAL,
                      unit),
              known == null
                  ? ImportedVariable.State.NEW
                  : archive.hasVariable(name)
                      ? ImportedVariable.State.RECORDED
                      : ImportedVariable.State.NOT_IN_ARCHIVE,
              known == null && type == null,
              dialect.decimalComma());
      byName.put(name, imported);
    }
    return imported;
  }

  /** The variables in the order of their keys. */
  Collection<ImportedVariable> all() {
    return byName.values();
  }

  Set<String> texts() {
    return all().stream()
        .filter(ImportedVariable::isBetterAsText)
        .map(imported -> imported.series.name())
        .collect(Collectors.toSet());
  }

  FormatEvidence decimalMarks(boolean presumePoint) {
    FormatEvidence marks = new FormatEvidence();
    FormatEvidence pointed = new FormatEvidence();
    all().stream()
        .filter(ImportedVariable::showsDecimalMark)
        .forEach(
            imported -> {
              marks.add(imported.numbers.marks);
              pointed.add(imported.numbers.pointOrThousands);
            });
    if (!presumePoint || marks.favoursAlternative() || marks.isDivided()) {
      marks.add(pointed);
    }
    return marks;
  }
}
