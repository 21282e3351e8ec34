package dev.thincone.datasets.internal;

import dev.thincone.core.Problem;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Chooses a program's reader by extension, or else by content. It opens the file only once. */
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
      if (named == Format.SEDUMI || (named == Format.UNKNOWN && MatFile.comesNext(file, bytes))) {
        return SedumiReader.read(file, bytes);
      }
      try (TextInput input = TextInput.over(file, bytes)) {
        input.setComments("\"*#");
        input.requireLine("a header");
        return switch (named == Format.UNKNOWN ? byFirstLine(input.line()) : named) {
          case CBF -> new CbfReader(input).read();
          case MPS -> new MpsReader(input).read();
          case HSLR -> new HslrReader(input).read();
          default -> new SdpaReader(input).read();
        };
      }
    }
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
    return line.matches("\\d+\\s+\\d+") ? Format.HSLR : Format.SDPA;
  }
}
