package dev.thincone.datasets;

import dev.thincone.core.Problem;
import dev.thincone.datasets.internal.HslrReader;
import dev.thincone.datasets.internal.InputFiles;
import dev.thincone.datasets.internal.SdpaReader;
import dev.thincone.datasets.internal.TextInput;
import java.io.IOException;
import java.nio.file.Path;

/** Reads semidefinite programs. */
public final class ProblemFiles {
  private ProblemFiles() {}

  /**
   * Reads a sparse SDPA file, as a maximisation the way CSDP does, or an HSLR file, as a
   * minimisation with a trace bound. Either may be gzipped. The format is recognised from the
   * extension or, failing that, from the first line.
   *
   * @throws InputException if the file is malformed
   */
  public static Problem read(Path file) throws IOException {
    try (TextInput input = TextInput.open(file)) {
      input.setComments("\"*#");
      input.requireLine("a header");
      String name = InputFiles.baseName(file);
      boolean hslr =
          name.endsWith(".hslr")
              || (!name.endsWith(".dat-s") && input.line().matches("\\d+\\s+\\d+"));
      return hslr ? new HslrReader(input).read() : new SdpaReader(input).read();
    }
  }
}
