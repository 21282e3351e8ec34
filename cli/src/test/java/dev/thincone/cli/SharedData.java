package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The public instances and the independent judge, which live outside the repository. */
final class SharedData {
  private static final Path ROOT = Path.of(System.getProperty("thincone.shared", "../../shared"));

  private SharedData() {}

  /** A path in the shared folder; skips the test if the folder is absent. */
  static Path file(String name) {
    assumeTrue(Files.isDirectory(ROOT), "the shared data is absent");
    return ROOT.resolve(name);
  }

  /** The cells of each row of a table, below its header. */
  static List<List<String>> table(String name) throws IOException {
    return Files.readAllLines(file(name)).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }

  /**
   * Runs one of the Python tools, which must succeed, and returns what it prints. Skips the test if
   * the interpreter cannot run the tools.
   */
  static String run(String tool, Object... arguments) throws IOException, InterruptedException {
    String python = System.getProperty("thincone.python", "python3");
    List<String> command = new ArrayList<>(List.of(python, "-B", file("tools/" + tool).toString()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    assumeTrue(hasScipy(python), "SciPy 1.12 or later is absent");
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = String.join("\n", process.inputReader().lines().toList());
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static boolean hasScipy(String python) throws InterruptedException {
    try {
      return new ProcessBuilder(python, "-c", "from scipy.sparse import diags_array")
              .start()
              .waitFor()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
