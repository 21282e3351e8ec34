package dev.thincone.cli.internal.tools;

import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.AtomicFile;
import dev.thincone.internal.Trial;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A sweep's CSV file. Each outcome is appended as it comes, so a sweep that is killed loses only
 * the trials that were running. Safe for concurrent use.
 */
final class SweepTable {
  static final Comparator<Trial> ORDER =
      Comparator.comparingLong(Trial::seed)
          .thenComparingInt(Trial::size)
          .thenComparingDouble(Trial::noise)
          .thenComparingInt(Trial::rank)
          .thenComparingDouble(Trial::rate)
          .thenComparingInt(Trial::repeat);

  private static final String HEADER =
      "size,rank,rate,noise,trial,seed,status,solution_rank,recovery_error,recovered,passes,seconds";

  private final Path file;
  private final Map<Trial, Trial.Outcome> outcomes = new TreeMap<>(ORDER);

  private SweepTable(Path file) {
    this.file = file;
  }

  /**
   * Opens or creates a table. A last line that was cut short is dropped; other files are refused.
   */
  static SweepTable open(Path file) throws IOException {
    var table = new SweepTable(file);
    String text = Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
    if (!text.isEmpty() && !text.lines().findFirst().orElseThrow().equals(HEADER)) {
      throw new InputException(
          file, 1, "not the header of a sweep's table, so the file is left as it is");
    }
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    for (int line = 1; line < lines.size(); line++) {
      try {
        Trial.Outcome outcome = parse(lines.get(line));
        table.outcomes.put(outcome.trial(), outcome);
      } catch (IllegalArgumentException e) {
        throw new InputException(file, line + 1, "not a trial's record: " + e.getMessage());
      }
    }
    table.rewrite();
    return table;
  }

  synchronized Optional<Trial.Outcome> outcome(Trial trial) {
    return Optional.ofNullable(outcomes.get(trial));
  }

  synchronized void add(Trial.Outcome outcome) throws IOException {
    outcomes.put(outcome.trial(), outcome);
    try (var out = new FileOutputStream(file.toFile(), true)) {
      out.write(format(outcome).getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Writes the table again, in order. */
  synchronized void rewrite() throws IOException {
    String text =
        HEADER
            + "\n"
            + String.join("", outcomes.values().stream().map(SweepTable::format).toList());
    AtomicFile.writeText(file, out -> out.write(text));
  }

  private static String format(Trial.Outcome outcome) {
    Trial trial = outcome.trial();
    List<?> fields =
        List.of(
            trial.size(),
            trial.rank(),
            trial.rate(),
            trial.noise(),
            trial.repeat(),
            trial.seed(),
            outcome.status(),
            outcome.rank(),
            outcome.error(),
            outcome.recovered() ? 1 : 0,
            outcome.passes(),
            String.format(Locale.ROOT, "%.3f", outcome.seconds()));
    return String.join(",", fields.stream().map(String::valueOf).toList()) + "\n";
  }

  private static Trial.Outcome parse(String line) {
    String[] fields = line.split(",", -1);
    int expected = HEADER.split(",", -1).length;
    Checks.that(
        fields.length == expected, "the number of fields must be " + expected, fields.length);
    var trial =
        new Trial(
            Integer.parseInt(fields[0]),
            Integer.parseInt(fields[1]),
            Double.parseDouble(fields[2]),
            Double.parseDouble(fields[3]),
            Integer.parseInt(fields[4]),
            Long.parseLong(fields[5]));
    return new Trial.Outcome(
        trial,
        fields[6],
        Integer.parseInt(fields[7]),
        Double.parseDouble(fields[8]),
        Long.parseLong(fields[10]),
        Double.parseDouble(fields[11]));
  }
}
