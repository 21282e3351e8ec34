package dev.thincone.bench;

import dev.thincone.core.Settings;
import dev.thincone.core.internal.problem.Checks;
import java.util.Locale;

/**
 * One solver on one instance.
 *
 * @param error the largest of the three measures of its solution; NaN if none was measured
 */
record Timing(
    String instance, String solver, End end, double seconds, long megabytes, double error) {
  static final String THINCONE = "Thincone";

  /** A peer's solution counts up to this error, since peers mean different things by 1e-5. */
  private static final double LENIENT = 1e-4;

  /** How a run ended, by the solver's own word; for Thincone, also by the judges'. */
  enum End {
    SOLVED,
    FAILED,
    KILLED
  }

  static Timing of(Instance instance, String solver, Run run, boolean solved, double error) {
    End end = run.exitCode() == Run.TIMED_OUT ? End.KILLED : solved ? End.SOLVED : End.FAILED;
    return new Timing(instance.label(), solver, end, run.seconds(), run.megabytes(), error);
  }

  static Timing parse(String line) {
    String[] fields = line.split("\t", -1);
    Checks.that(fields.length == 6, "a line of results must have six fields", line);
    return new Timing(
        fields[0],
        fields[1],
        End.valueOf(fields[2]),
        Double.parseDouble(fields[3]),
        Long.parseLong(fields[4]),
        Double.parseDouble(fields[5]));
  }

  String toLine() {
    return String.format(
        Locale.ROOT,
        "%s\t%s\t%s\t%.3f\t%d\t%.2e",
        instance,
        solver,
        end,
        seconds,
        megabytes,
        error);
  }

  /** Whether the time stands for a solution. */
  boolean counts() {
    return end == End.SOLVED && !(error > LENIENT);
  }

  boolean isOurs() {
    return solver.equals(THINCONE);
  }

  /** The time and the memory, with the error if it is above the tolerance. */
  String cell() {
    if (end == End.KILLED) {
      return String.format(Locale.ROOT, ">%.0f", Math.floor(seconds));
    }
    return String.format(
            Locale.ROOT, "%s%.2f (%d)", end == End.SOLVED ? "" : "failed, ", seconds, megabytes)
        + (error > Settings.defaults().tolerance()
            ? String.format(Locale.ROOT, " at %.0e", error)
            : "");
  }
}
