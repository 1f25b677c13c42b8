package org.archivar.core.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.keys.Label;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;

/**
 * A file format of exports. A subclass is public, and is registered by its line in {@code
 * META-INF/services/org.archivar.core.export.ExportFormat}. The first format there is the default.
 */
public abstract class ExportFormat {
  private final String label;
  private final Label title;
  private final String extension;
  private final String mediaType;
  private final OffloadUse offload;

  /**
   * Declares a format.
   *
   * @param label the name by which clients ask for it
   * @param title the name that the console shows
   * @param extension of its files, without the dot
   */
  protected ExportFormat(
      String label, String title, String extension, String mediaType, OffloadUse offload) {
    this.label = label;
    this.title = new Label(title, title);
    this.extension = extension;
    this.mediaType = mediaType;
    this.offload = offload;
  }

  /** Returns every format, in the order of their lines. */
  public static List<ExportFormat> all() {
    return FormatRegistry.installed().all();
  }

  /** Returns the format of this name. The refusal of an unknown name lists the known ones. */
  public static ExportFormat named(String label) {
    return FormatRegistry.installed().named(label);
  }

  /** Returns the format that the options ask for. */
  public static ExportFormat of(ExportOptions options) {
    String label = options.text(ExportOption.FORMAT);
    return label == null ? all().get(0) : named(label);
  }

  /** Returns every option that an export in some format can have. */
  public static List<ExportOption> optionKeys() {
    return ExportKeys.all().stream().map(key -> new ExportOption(key.name())).toList();
  }

  /** Refuses options that make no sense, or that would have no effect with this selection. */
  public static void check(ExportOptions options, Selection selection) {
    ExportFormat format = of(options);
    for (ExportOption option : options.given().keySet()) {
      if (!option.goesWithAnyFormat()
          && format.options().stream().noneMatch(own -> own.option().equals(option))) {
        throw Refusal.invalid("the format " + format.label + " has no option " + option.label());
      }
    }
    format.options().forEach(option -> option.textIn(options, ""));
    options.namesByLot();
    format.checkCombination(options, selection);
    if (selection.wantsOffsets() && !format.hasLotColumns(options)) {
      throw Refusal.invalid(
          "relative needs columns for the lot and the offset, which "
              + all().stream()
                  .filter(each -> !each.hasLotColumns(ExportOptions.NONE))
                  .map(ExportFormat::label)
                  .collect(Collectors.joining(", "))
              + " and layout=wide do not have");
    }
    ExportName.check(options);
  }

  public final String label() {
    return label;
  }

  public final Label title() {
    return title;
  }

  /** The extension of its files, without the dot. */
  public final String extension() {
    return extension;
  }

  public String mediaType(ExportOptions options) {
    return mediaType;
  }

  public final OffloadUse offload() {
    return offload;
  }

  /** The options that this format takes, besides those that go with any format. */
  public List<FormatOption> options() {
    return List.of();
  }

  /** Refuses options that are each valid, but do not go with each other or with the selection. */
  protected void checkCombination(ExportOptions options, Selection selection) {}

  /** Whether a file can show the lot of each sample, and the offset from the lot's start. */
  protected boolean hasLotColumns(ExportOptions options) {
    return true;
  }

  /** Makes the writer of one file. */
  protected abstract SampleFileWriter open(OutputStream out, FileSettings settings)
      throws IOException;

  /** The reader for imports. A format whose files are plain tables needs none. */
  protected Optional<SampleFileReader> reader() {
    return Optional.empty();
  }

  /**
   * Writes the whole answer with the default options, in UTC, and returns the number of samples.
   * The stream stays open. Damage is no failure: ask the answer for its warnings.
   */
  public final long write(Answer answer, OutputStream out) throws IOException {
    return open(out, FileSettings.defaults(answer.hasFigures())).writeAll(answer);
  }

  @Override
  public final String toString() {
    return label;
  }
}
