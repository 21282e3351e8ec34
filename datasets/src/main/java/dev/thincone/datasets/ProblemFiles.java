package dev.thincone.datasets;

import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.datasets.internal.format.ProblemReader;
import dev.thincone.datasets.internal.format.ProblemWriter;
import java.io.IOException;
import java.nio.file.Path;

/** Reads and writes conic programs. */
public final class ProblemFiles {
  private ProblemFiles() {}

  /**
   * Reads a sparse SDPA, HSLR, SeDuMi {@code .mat}, CBF, MPS or QPS file, which may be gzipped.
   * SDPA is a maximisation, as in CSDP; HSLR and SeDuMi are minimisations; the others state their
   * sense. The format is recognised from the extension or, failing that, from the content.
   *
   * @throws InputException if the file is malformed, or needs a feature that is not supported
   */
  public static Problem read(Path file) throws IOException {
    return ProblemReader.read(file);
  }

  /**
   * Writes a problem with the same optimum as sparse SDPA ({@code .dat-s}), SeDuMi ({@code .mat}),
   * CBF ({@code .cbf}) or HSLR ({@code .hslr}), whole or not at all. Inequalities, bounds and the
   * like become rows and slacks where the format lacks them.
   *
   * @return the file's sense; if it is not the problem's, the objective was negated
   * @throws IllegalArgumentException naming what the format cannot hold
   */
  public static Sense write(Path file, Problem problem) throws IOException {
    return ProblemWriter.write(file, problem);
  }
}
