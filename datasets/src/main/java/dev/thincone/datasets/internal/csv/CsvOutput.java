package dev.thincone.datasets.internal.csv;

import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes tables. */
public final class CsvOutput {
  /** What a spreadsheet would run as a formula. */
  private static final Pattern FORMULA =
      Pattern.compile("(?s)(?![-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?$)\\s*[-+=@].*");

  private CsvOutput() {}

  /** Writes a header and {@code count} records as UTF-8, whole or not at all. */
  public static void write(Path file, List<String> header, int count, IntFunction<List<?>> record)
      throws IOException {
    AtomicFile.writeText(
        file,
        out -> {
          var printer =
              new CSVPrinter(out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
          printer.printRecord(header);
          for (int k = 0; k < count; k++) {
            printer.printRecord(record.apply(k).stream().map(CsvOutput::asText).toList());
          }
        });
  }

  /** A label that looks like a formula gets an apostrophe in front. */
  private static Object asText(Object field) {
    return field instanceof String text && FORMULA.matcher(text).matches() ? "'" + text : field;
  }
}
