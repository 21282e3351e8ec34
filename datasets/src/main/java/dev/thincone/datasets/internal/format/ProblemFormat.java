package dev.thincone.datasets.internal.format;

import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.cbf.CbfReader;
import dev.thincone.datasets.internal.format.cbf.CbfWriter;
import dev.thincone.datasets.internal.format.hslr.HslrReader;
import dev.thincone.datasets.internal.format.hslr.HslrWriter;
import dev.thincone.datasets.internal.format.mps.MpsReader;
import dev.thincone.datasets.internal.format.sdpa.SdpaReader;
import dev.thincone.datasets.internal.format.sdpa.SdpaWriter;
import dev.thincone.datasets.internal.format.sdpt3.Sdpt3Reader;
import dev.thincone.datasets.internal.format.sdpt3.Sdpt3Writer;
import dev.thincone.datasets.internal.format.sedumi.SedumiReader;
import dev.thincone.datasets.internal.format.sedumi.SedumiWriter;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Every format of conic programs, with its extensions, how its content is recognised, its reader
 * and its writer. Content is tried in the order of the constants.
 */
public enum ProblemFormat {
  SDPT3("SDPT3", ".sdpt3.mat") {
    @Override
    boolean recognises(ProblemSource source) {
      return source.isMat() && source.hasVariable("blk");
    }

    @Override
    Problem parse(ProblemSource source) throws InputException {
      return Sdpt3Reader.read(source.variablesBeside("blk"), source.notes());
    }

    @Override
    Sense emit(Path file, ProblemData problem) throws IOException {
      Sdpt3Writer.write(file, problem);
      return Sense.MINIMIZE;
    }
  },
  SEDUMI("SeDuMi", ".mat") {
    @Override
    boolean recognises(ProblemSource source) {
      return source.isMat();
    }

    @Override
    Problem parse(ProblemSource source) throws InputException {
      return SedumiReader.read(source.variablesBeside("b"), source.notes());
    }

    @Override
    Sense emit(Path file, ProblemData problem) throws IOException {
      SedumiWriter.write(file, problem);
      return Sense.MINIMIZE;
    }
  },
  CBF("CBF", ".cbf") {
    @Override
    boolean recognises(ProblemSource source) {
      return source.firstLine().equals("VER");
    }

    @Override
    Problem parse(ProblemSource source) throws InputException {
      return new CbfReader(source.text()).read();
    }

    @Override
    Sense emit(Path file, ProblemData problem) throws IOException {
      CbfWriter.write(file, problem);
      return problem.sense();
    }
  },
  MPS("MPS", ".mps", ".qps") {
    @Override
    boolean recognises(ProblemSource source) {
      return source.firstLine().matches("(?is)(NAME|ROWS|OBJSENSE|OBJNAME)(\\s.*)?");
    }

    @Override
    Problem parse(ProblemSource source) throws InputException {
      return new MpsReader(source.text(), source.notes()).read(source.leadingComments());
    }

    @Override
    boolean isWritten() {
      return false;
    }

    @Override
    Sense emit(Path file, ProblemData problem) {
      throw new IllegalArgumentException("MPS is read but not written; use .cbf");
    }
  },
  HSLR("HSLR", ".hslr") {
    @Override
    boolean recognises(ProblemSource source) {
      return source.firstLine().matches("\\d+\\s+\\d+");
    }

    @Override
    Problem parse(ProblemSource source) throws InputException {
      return new HslrReader(source.text()).read();
    }

    @Override
    Sense emit(Path file, ProblemData problem) throws IOException {
      HslrWriter.write(file, problem);
      return Sense.MINIMIZE;
    }
  },
  /** Sparse or dense on reading; sparse on writing. */
  SDPA("SDPA", ".dat-s", ".dat") {
    @Override
    boolean recognises(ProblemSource source) {
      return source.firstLine().matches("(?s)[{(]?\\+?\\d+(\\s*|\\s*[^\\d\\s].*)");
    }

    @Override
    Problem parse(ProblemSource source) throws InputException {
      return new SdpaReader(source.text(), source.notes())
          .read(InputFiles.baseName(source.file()).endsWith(".dat-s"));
    }

    @Override
    Sense emit(Path file, ProblemData problem) throws IOException {
      SdpaWriter.write(file, problem, "");
      return Sense.MAXIMIZE;
    }
  };

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> extensions;

  ProblemFormat(String title, String... extensions) {
    this.title = title;
    this.extensions = List.of(extensions);
  }

  /** Whether the start of the content shows this format; consumes nothing. */
  abstract boolean recognises(ProblemSource source);

  abstract Problem parse(ProblemSource source) throws InputException;

  /** Whether this format has a writer. */
  boolean isWritten() {
    return true;
  }

  /** Writes the file, and returns the sense in which it states the problem. */
  abstract Sense emit(Path file, ProblemData problem) throws IOException;

  /** The format that a file's extension stands for, with or without a final {@code .gz}. */
  public static Optional<ProblemFormat> named(Path file) {
    String name = InputFiles.baseName(file);
    for (ProblemFormat format : values()) {
      for (String extension : format.extensions) {
        if (name.endsWith(extension)) {
          return Optional.of(format);
        }
      }
    }
    return Optional.empty();
  }

  /** Whether a MAT file holds the variables of a problem, and not only those of a result. */
  public static boolean isProblemInMat(Path file) throws IOException {
    try (ProblemSource source = ProblemSource.open(file, note -> {})) {
      return source.hasVariable("b");
    }
  }

  /** The format to write under this name, which must have a written format's first extension. */
  public static ProblemFormat forOutput(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return named(file)
        .filter(format -> format.isWritten() && name.endsWith(format.extensions.get(0)))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Arrays.stream(values())
                        .filter(ProblemFormat::isWritten)
                        .map(format -> format.extensions.get(0))
                        .collect(
                            Collectors.joining(" or ", file + ": the name must end in ", ""))));
  }

  /**
   * Reads a program in the format that its content shows, or else its extension. The file is opened
   * once, so it may be a pipe.
   *
   * @param notes receives each choice that the file left open, and each part that was skipped
   */
  public static Problem read(Path file, Consumer<String> notes) throws IOException {
    try (ProblemSource source = ProblemSource.open(file, notes)) {
      Problem problem = of(source).parse(source);
      requireDataForIndices(file, ProblemData.of(problem));
      return problem;
    }
  }

  /**
   * Writes the file, whole or not at all, and returns the sense in which it states the problem.
   *
   * @throws IllegalArgumentException naming the file, and what this format cannot hold
   */
  public Sense write(Path file, Problem problem) throws IOException {
    try {
      return emit(file, ProblemData.of(problem));
    } catch (IllegalArgumentException refusal) {
      throw new IllegalArgumentException(file + ": " + refusal.getMessage(), refusal);
    }
  }

  private static ProblemFormat of(ProblemSource source) throws InputException {
    for (ProblemFormat format : values()) {
      if (format.recognises(source)) {
        return format;
      }
    }
    Optional<ProblemFormat> named = named(source.file());
    if (named.isPresent()) {
      return named.get();
    }
    String name = InputFiles.baseName(source.file());
    throw source
        .text()
        .error(
            "unknown format"
                + (name.contains(".") ? " (" + name.substring(name.lastIndexOf('.')) + ")" : "")
                + ", starting with "
                + TextInput.quoted(source.firstLine())
                + "; the formats that can be read are "
                + Arrays.stream(values())
                    .map(format -> format.title)
                    .collect(Collectors.joining(", ")));
  }

  /**
   * Refuses blocks far larger than their data. Readers allocate nothing for a block's order, but
   * every method does.
   */
  private static void requireDataForIndices(Path file, ProblemData data) throws InputException {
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
  }
}
