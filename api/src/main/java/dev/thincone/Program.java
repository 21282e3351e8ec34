package dev.thincone;

import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import java.io.IOException;
import java.nio.file.Path;

/** A conic program taken as it is, for the sake of its solution files. */
public final class Program extends Application<Result> {
  private Program(Problem problem) {
    super(problem);
  }

  /** Wraps a problem. */
  public static Program of(Problem problem) {
    return new Program(problem);
  }

  @Override
  public Result interpret(Solution solution, Settings settings) {
    return new Result() {
      @Override
      public Solution solution() {
        return solution;
      }

      @Override
      public void write(Path file) throws IOException {
        Program.this.write(file, solution, () -> BlockArchive.of(problem(), solution.point()));
      }
    };
  }
}
