package dev.thincone.datasets.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes tables. */
public final class CsvOutput {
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
            printer.printRecord(record.apply(k));
          }
        });
  }
}
