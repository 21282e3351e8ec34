package dev.thincone.cli.internal.tools;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.peers.OutputFiles;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;

/** The command that wrote a solution. */
enum SolutionKind {
  SOLVE,
  THETA,
  MAXCUT,
  COMPLETE,
  PHASE,
  BALL,
  LASSO,
  BIQ,
  QAP,
  CORRELATION;

  /** The header that {@code --out FILE.csv} writes above a solution's arrays. */
  private static final String ARRAYS_AS_CSV = "array,row,column,";

  /** The kind that a file's arrays show. Another solver's output is a solution of {@code solve}. */
  static SolutionKind of(Path solution) throws IOException {
    if (InputFiles.baseName(solution).endsWith(".csv")) {
      try (BufferedInputStream bytes = InputFiles.open(solution)) {
        if (InputFiles.peek(bytes, ARRAYS_AS_CSV.length()).equals(ARRAYS_AS_CSV)) {
          throw new InputException(
              solution, "arrays in CSV are not read back; write the solution with --out FILE.npz");
        }
      }
      return CORRELATION;
    }
    if (!OutputFiles.read(solution).isEmpty()) {
      return SOLVE;
    }
    try (NpzReader archive = NpzReader.open(solution)) {
      return of(archive);
    }
  }

  private static SolutionKind of(NpzReader archive) throws InputException {
    if (archive.has("edges")) {
      return THETA;
    }
    if (archive.has("left")) {
      return COMPLETE;
    }
    if (archive.has("x")) {
      return PHASE;
    }
    if (archive.has("centre")) {
      return BALL;
    }
    if (archive.has("coefficients")) {
      return LASSO;
    }
    if (archive.has("point")) {
      // For a point of length n, the matrix has order n + 1 in biq and n² in qap.
      return archive.hasRows("U1", archive.array("point").values().length + 1) ? BIQ : QAP;
    }
    return archive.has("U") ? MAXCUT : SOLVE;
  }
}
