package org.glucotrial.realdata.cgm;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.glucotrial.input.Source;
import org.glucotrial.input.table.TableFile;
import org.jspecify.annotations.Nullable;

/**
 * What a file's name and place say of it, where an export comes in several files.
 *
 * @param export the same for the files of one person's export; null if it is not known to be one
 * @param mayLackReadings whether it is usual for such a file to hold none
 */
record ExportPart(@Nullable String export, boolean mayHoldReadings, boolean mayLackReadings) {
  /**
   * @param stems the names of its files, without their endings
   * @param readings the names of those that hold readings
   * @param subfolders where some of its files lie, below the others
   * @param title the first cell of each, which names the person; empty if there is none
   */
  private record Export(String stems, String readings, String subfolders, String title) {}

  private static final String DATES = "([-_ ](to|[0-9]{4}-[0-9]{2}(-[0-9]{2})?))*";

  private static final List<Export> EXPORTS =
      List.of(
          // Glooko
          new Export(
              "[a-z_]+_data_[0-9]+", "cgm_data_.*", "(insulin|manual)[ _]data/", "\\p{L}+ ?:.*"),
          // Nightscout
          new Export("(entries|treatments|profiles?|devicestatus)" + DATES, "entries.*", "", ""));

  /** Words for what a file holds, which do not say whose it is. */
  private static final Pattern CONTENTS =
      Pattern.compile(
          "glucose|cgm|sensor|readings|entries|insulin|bolus(es)?|basals?|rates|doses|pump|pen|treatments|profiles?|meter|fingersticks?|smbg|bg|data|export|log|[^\\p{L}\\p{N}]");

  static ExportPart of(Source source, List<TableFile> tables) {
    String stem = source.stem().toLowerCase(Locale.ROOT);
    String first =
        tables.stream()
            .flatMap(table -> table.preamble().stream())
            .map(line -> line.cell(0))
            .findFirst()
            .orElse("");
    for (Export export : EXPORTS) {
      if (stem.matches(export.stems())
          && (export.title().isEmpty() || first.matches(export.title()))) {
        String folder = source.folder().replaceFirst("(?i)" + export.subfolders() + "$", "");
        // Only a hash of the name is kept.
        String key =
            folder
                + "\n"
                + export.readings()
                + "\n"
                + (export.title().isEmpty() ? 0 : first.hashCode());
        boolean isReadings = stem.matches(export.readings());
        return new ExportPart(key, isReadings || export.title().isEmpty(), !isReadings);
      }
    }
    return new ExportPart(null, true, source.entry() != null);
  }

  /** What is left of a file's name without such words: "p01" of both P01_glucose and P01_bolus. */
  static String owner(String stem) {
    return CONTENTS.matcher(stem.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
