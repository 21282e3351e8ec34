package dev.thincone.datasets;

import dev.thincone.core.Problem;
import dev.thincone.datasets.internal.ProblemReader;
import java.io.IOException;
import java.nio.file.Path;

/** Reads conic programs. */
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
}
