package dev.thincone;

import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import java.io.IOException;
import java.nio.file.Path;

/** Any conic program as an {@link Application}, so that its solutions can be written and read. */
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
