package dev.thincone.internal.compare.run;

import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.peers.Output;
import dev.thincone.datasets.internal.peers.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How one solver is given a problem, started, and read back. All its files lie in one folder. */
public interface Launcher {
  /** The file that receives the solver's standard output and error. */
  String LOG = "solver.log";

  String name();

  /** The programs to look for on PATH, in order of preference. */
  List<String> programNames();

  /** What else is missing, given that the program exists. */
  default Optional<String> whyUnavailable(Path program) throws IOException {
    return Optional.empty();
  }

  /**
   * Writes the problem and the parameters, and returns the command to run in the folder.
   *
   * @throws IllegalArgumentException if the solver's format cannot hold the problem
   */
  List<String> prepare(Path program, Path folder, Problem problem, Settings settings)
      throws IOException;

  /** The result, if the solver left one, given the wall-clock seconds of its process. */
  Optional<Output> collect(Path folder, double seconds) throws IOException;

  /** The first solve in a file, if the file exists and holds one. */
  static Optional<Output> outputIn(Path file) throws IOException {
    return Files.exists(file) ? OutputFiles.read(file).stream().findFirst() : Optional.empty();
  }
}
