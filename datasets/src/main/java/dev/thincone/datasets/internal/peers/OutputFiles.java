package dev.thincone.datasets.internal.peers;

import dev.thincone.core.Sense;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.DensePoint;
import dev.thincone.datasets.internal.format.Reformulation;
import dev.thincone.datasets.internal.format.sdpa.CsdpSolutionReader;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.TextInput;
import dev.thincone.datasets.internal.mat.MatFile;
import dev.thincone.datasets.internal.npz.NpzReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Recognises other solvers' outputs by their content. */
public final class OutputFiles {
  /** CSDP's layout has only numbers: y on one line, and then five on each. */
  private static final String CSDP_LAYOUT =
      "\\A\\s*[-+.\\d][-+.\\deE \\t]*\\R\\s*[12][ \\t]+\\d+[ \\t]+\\d+[ \\t]+\\d+[ \\t]+\\S+[ \\t]*$";

  /** So much of a file's start is enough to see whether it holds anything but numbers. */
  private static final int SAMPLE_BYTES = 4096;

  private OutputFiles() {}

  /** One output for each solve in the file; none if it is no solver's output. */
  public static List<Output> read(Path file) throws IOException {
    try (BufferedInputStream bytes = InputFiles.open(file)) {
      if (NpzReader.comesNext(bytes)) {
        return List.of();
      }
      if (MatFile.comesNext(file, bytes)) {
        return SavedResult.read(file, bytes).stream()
            .map(output -> output.orOfExport(Reformulation::forMat))
            .toList();
      }
    }
    if (InputFiles.isCsdpSolution(file) && !text(file, SAMPLE_BYTES).has("^[A-Z]{4}")) {
      return List.of(csdpSolution(file));
    }
    Log log = text(file, Integer.MAX_VALUE);
    if (MosekSolution.matches(log)) {
      return List.of(MosekSolution.read(file, log).orOfExport(Reformulation::forCbf));
    }
    if (log.has(CSDP_LAYOUT)) {
      return List.of(csdpSolution(file));
    }
    List<Output> outputs = new ArrayList<>();
    SdpaResult.read(file, log)
        .forEach(output -> outputs.add(output.orOfExport(Reformulation::forSdpa)));
    outputs.addAll(Logs.read(log));
    return outputs;
  }

  private static Log text(Path file, int most) throws IOException {
    try (InputStream bytes = TextInput.openAsUtf8(file)) {
      return new Log(new String(bytes.readNBytes(most), StandardCharsets.ISO_8859_1));
    } catch (InputException named) {
      throw named;
    } catch (IOException e) {
      throw new InputException(file, "cannot be read: " + InputFiles.describe(e));
    }
  }

  /**
   * For a minimisation, y has either sign: Thincone writes its own, and CSDP that of the negated
   * problem.
   */
  private static Output csdpSolution(Path file) {
    return new Output(
            "CSDP",
            Output.Claim.NONE,
            "",
            null,
            Double.NaN,
            Double.NaN,
            Output.noErrors(),
            Double.NaN,
            Double.NaN,
            problem -> {
              DensePoint point = CsdpSolutionReader.readDense(file, problem);
              return problem.sense() == Sense.MAXIMIZE ? List.of(point) : point.withBothSigns();
            })
        .orOfExport(Reformulation::forSdpa);
  }
}
