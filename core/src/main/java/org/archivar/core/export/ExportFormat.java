package org.archivar.core.export;

import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.ExportOption;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.query.Warning;

/** The formats of an export. */
public enum ExportFormat {
  CSV(
      "csv",
      "text/csv",
      true,
      CsvExport::of,
      ExportOption.SEPARATOR,
      ExportOption.DECIMAL_COMMA,
      ExportOption.DECIMALS,
      ExportOption.ENCODING,
      ExportOption.LAYOUT,
      ExportOption.COLUMNS),
  ZENON("txt", "text/plain", false, ZenonExport::new, ExportOption.ENCODING),
  XML("xml", "application/xml", true, XmlExport::new),
  DBF("dbf", "application/vnd.dbf", false, DbaseExport::new, ExportOption.COLUMNS),
  XLSX(
      "xlsx",
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
      false,
      ExcelExport::new),
  JSON("json", "application/json", true, JsonExport::new),
  PARQUET("parquet", "application/vnd.apache.parquet", true, ParquetExport::new);

  @FunctionalInterface
  private interface Opener {
    SampleFile open(OutputStream out, FileSettings settings) throws IOException;
  }

  private final String extension;
  private final String mediaType;
  private final boolean lossless;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Opener opener;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<ExportOption> options;

  ExportFormat(
      String extension,
      String mediaType,
      boolean lossless,
      Opener opener,
      ExportOption... options) {
    this.extension = extension;
    this.mediaType = mediaType;
    this.lossless = lossless;
    this.opener = opener;
    this.options = Set.of(options);
  }

  public static ExportFormat named(String label) {
    return Stream.of(values())
        .filter(format -> format.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    Refusal.quote(label)
                        + " is not an export format; use "
                        + Stream.of(values())
                            .map(ExportFormat::label)
                            .collect(Collectors.joining(", "))));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Without the dot. */
  public String extension() {
    return extension;
  }

  public String mediaType(ExportOptions given) {
    return mediaType.startsWith("text/")
        ? mediaType + "; charset=" + (given.utf16() ? "UTF-16" : "UTF-8")
        : mediaType;
  }

  /** Whether, with its default options, it imports back to exactly the same samples. */
  public boolean isLossless() {
    return lossless;
  }

  boolean takes(ExportOption option) {
    return options.contains(option);
  }

  SampleFile open(OutputStream out, FileSettings settings) throws IOException {
    return opener.open(out, settings);
  }

  /**
   * Writes the whole answer with the default options, in UTC, and returns the number of samples.
   * The stream stays open. Damage is no failure: ask the answer for its warnings.
   */
  public long write(Answer answer, OutputStream out) throws IOException {
    return write(
        answer,
        open(
            out,
            new FileSettings(
                ExportOptions.NONE,
                ZoneOffset.UTC,
                false,
                answer.hasFigures(),
                false,
                false,
                Map.of())));
  }

  /** As {@link #PARQUET} writes it, but smaller, in encodings that older readers lack. */
  public static long writeForLake(Answer answer, OutputStream out) throws IOException {
    return write(answer, new ParquetExport(out));
  }

  private static long write(Answer answer, SampleFile file) throws IOException {
    try (file) {
      file.start();
      answer.read(Position.START, Long.MAX_VALUE, file);
      file.finish(answer.warnings().stream().map(Warning::detail).toList());
      return file.rows();
    }
  }
}
