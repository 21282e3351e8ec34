package dev.thincone;

import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.internal.generate.ConicGenerators;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The smallest ball around given balls, as a second-order cone program:
 *
 * <pre>min { r : ‖x − cₖ‖ + rₖ ≤ r for each k }.</pre>
 *
 * <p>Block 0 holds r and then x.
 */
public final class EnclosingBall extends Application<EnclosingBall.Answer> {
  private final double[][] centres;
  private final double[] radii;

  private EnclosingBall(double[][] centres, double[] radii) {
    super(ConicGenerators.enclosingBall(centres, radii));
    this.centres = centres;
    this.radii = radii;
  }

  /** The ball around points, one to a row. */
  public static EnclosingBall of(double[][] points) {
    return of(points, new double[points.length]);
  }

  /** The ball around balls, with one centre to a row. */
  public static EnclosingBall of(double[][] centres, double[] radii) {
    Arrays.stream(radii).forEach(radius -> Checks.nonNegative("a radius", radius));
    return new EnclosingBall(
        DenseData.matrix("the centres", centres),
        DenseData.vector("the radii", radii, centres.length));
  }

  /** A ball that holds all the others. */
  public final class Answer implements Result {
    private final Solution solution;

    private Answer(Solution solution) {
      this.solution = solution;
    }

    @Override
    public Solution solution() {
      return solution;
    }

    /** Its centre. */
    public double[] centre() {
      return Arrays.copyOfRange(
          solution.point().blocks().get(0).toArray(), 1, 1 + centres[0].length);
    }

    /** The least radius about that centre that holds them all. */
    public double radius() {
      double[] centre = centre();
      return IntStream.range(0, radii.length)
          .mapToDouble(k -> radii[k] + Vectors.distance(centre, centres[k]))
          .max()
          .orElseThrow();
    }

    @Override
    public void write(Path file) throws IOException {
      double[] centre = centre();
      EnclosingBall.this.write(
          file,
          solution,
          () ->
              BlockArchive.of(problem(), solution.point())
                  .reals("centre", i -> centre[i], centre.length));
    }
  }

  @Override
  public Answer interpret(Solution solution, Settings settings) {
    return new Answer(solution);
  }
}
