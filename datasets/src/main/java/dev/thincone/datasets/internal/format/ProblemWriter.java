package dev.thincone.datasets.internal.format;

import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.internal.format.cbf.CbfWriter;
import dev.thincone.datasets.internal.format.hslr.HslrWriter;
import dev.thincone.datasets.internal.format.sdpa.SdpaWriter;
import dev.thincone.datasets.internal.format.sedumi.SedumiWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Chooses a program's writer by extension. */
public final class ProblemWriter {
  private ProblemWriter() {}

  /** Writes the file, and returns the sense in which it states the problem. */
  public static Sense write(Path file, Problem problem) throws IOException {
    ProblemData data = ProblemData.of(problem);
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    try {
      if (name.endsWith(".dat-s")) {
        SdpaWriter.write(file, problem, "");
        return Sense.MAXIMIZE;
      } else if (name.endsWith(".cbf")) {
        CbfWriter.write(file, data);
        return problem.sense();
      } else if (name.endsWith(".mat")) {
        SedumiWriter.write(file, data);
      } else if (name.endsWith(".hslr")) {
        HslrWriter.write(file, data);
      } else {
        throw new IllegalArgumentException("the name must end in .dat-s, .mat, .cbf or .hslr");
      }
      return Sense.MINIMIZE;
    } catch (IllegalArgumentException refusal) {
      throw new IllegalArgumentException(file + ": " + refusal.getMessage(), refusal);
    }
  }
}
