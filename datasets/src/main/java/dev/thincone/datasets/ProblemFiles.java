package dev.thincone.datasets;

import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.datasets.internal.format.ProblemFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads and writes conic programs. */
public final class ProblemFiles {
  private ProblemFiles() {}

  /**
   * Reads an SDPA (sparse or dense), HSLR, SeDuMi or SDPT3 {@code .mat}, CBF, MPS or QPS file,
   * which may be gzipped. SDPA is a maximisation, as in CSDP; HSLR, SeDuMi and SDPT3 are
   * minimisations; the others state their sense. The format is recognised from the content or,
   * failing that, from the extension.
   *
   * @throws InputException if the file is malformed, or needs a feature that is not supported
   */
  public static Problem read(Path file) throws IOException {
    return read(file, note -> {});
  }

  /**
   * Reads a file as {@link #read(Path)} does, and passes on a sentence for each choice that the
   * file left open, such as which way a square matrix lies, and for any text that was skipped.
   */
  public static Problem read(Path file, Consumer<String> notes) throws IOException {
    return ProblemFormat.read(file, notes);
  }

  /**
   * Writes a problem with the same optimum as sparse SDPA ({@code .dat-s}), SeDuMi ({@code .mat}),
   * SDPT3 ({@code .sdpt3.mat}), CBF ({@code .cbf}) or HSLR ({@code .hslr}), whole or not at all.
   * Inequalities, bounds and the like become rows and slacks where the format lacks them.
   *
   * @return the file's sense; if it is not the problem's, the objective was negated
   * @throws IllegalArgumentException naming what the format cannot hold
   */
  public static Sense write(Path file, Problem problem) throws IOException {
    return ProblemFormat.forOutput(file).write(file, problem);
  }
}
