package dev.thincone.datasets.internal.format;

import dev.thincone.core.Problem;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.cbf.CbfReader;
import dev.thincone.datasets.internal.format.hslr.HslrReader;
import dev.thincone.datasets.internal.format.mps.MpsReader;
import dev.thincone.datasets.internal.format.sdpa.SdpaReader;
import dev.thincone.datasets.internal.format.sedumi.SedumiReader;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;
import dev.thincone.datasets.internal.mat.MatFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Chooses a program's reader by content, or where that shows nothing by extension. It opens the
 * file only once.
 */
public final class ProblemReader {
  private static final Pattern MPS_START =
      Pattern.compile("(?is)(NAME|ROWS|OBJSENSE|OBJNAME)(\\s.*)?");

  private enum Format {
    SDPA,
    HSLR,
    SEDUMI,
    CBF,
    MPS,
    UNKNOWN
  }

  private ProblemReader() {}

  /** Reads a program in any supported format. */
  public static Problem read(Path file) throws IOException {
    Format named = byExtension(InputFiles.baseName(file));
    try (BufferedInputStream bytes = InputFiles.open(file)) {
      if (MatFile.comesNext(file, bytes)) {
        return withData(file, SedumiReader.read(file, bytes));
      }
      try (TextInput input = TextInput.over(file, bytes)) {
        input.setComments("\"*#");
        input.requireLine("a header");
        Format shown = byFirstLine(input.line());
        return withData(
            file,
            switch (shown == Format.UNKNOWN ? named : shown) {
              case SEDUMI -> throw input.error(MatFile.NOT_LEVEL_5);
              case CBF -> new CbfReader(input).read();
              case MPS -> new MpsReader(input).read();
              case HSLR -> new HslrReader(input).read();
              default -> new SdpaReader(input).read();
            });
      }
    }
  }

  /** No reader allocates for a block's order, but every method would. */
  private static Problem withData(Path file, Problem problem) throws InputException {
    ProblemData data = ProblemData.of(problem);
    double indices = 0;
    double values = data.quadratic().entries().size();
    for (Block block : data.blocks()) {
      indices += block.order();
      values +=
          (double) block.order() * block.rankOnes().size()
              + block.objective().size()
              + block.entries().size();
    }
    Limits.requireData(indices, values, cause -> new InputException(file, cause));
    return problem;
  }

  private static Format byExtension(String name) {
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".dat-s" -> Format.SDPA;
      case ".hslr" -> Format.HSLR;
      case ".mat" -> Format.SEDUMI;
      case ".cbf" -> Format.CBF;
      case ".mps", ".qps" -> Format.MPS;
      default -> Format.UNKNOWN;
    };
  }

  private static Format byFirstLine(String line) {
    if (line.equals("VER")) {
      return Format.CBF;
    }
    if (MPS_START.matcher(line).matches()) {
      return Format.MPS;
    }
    if (line.matches("\\d+\\s+\\d+")) {
      return Format.HSLR;
    }
    return line.matches("(?s)\\d+(\\s*|\\s*[^\\d\\s].*)") ? Format.SDPA : Format.UNKNOWN;
  }
}
