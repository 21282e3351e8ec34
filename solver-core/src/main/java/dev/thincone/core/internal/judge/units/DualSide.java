package dev.thincone.core.internal.judge.units;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.cone.BoxGeometry;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.cone.SecondOrderGeometry;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.judge.SlackOperator;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.spectrum.Congruence;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.structure.TermSizes;
import dev.thincone.core.internal.structure.Variables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The dual slack at a point or along a ray.
 *
 * <p>The unknowns of its {@link Equations} are y, then for each variable its slack (zⱼ or √Zⱼⱼ),
 * and then x, for the sake of Qx. The equations are those that define each zⱼ or Zⱼⱼ, then each
 * second-order cone, a ray's gain, and one for each entry off a diagonal, which Zᵢᵢ·Zⱼⱼ limits.
 */
final class DualSide {

  /** A block's excess is found to within this factor. */
  private static final double EXCESS_STEP = 2;

  private final ProblemData problem;
  private final Variables variables;
  private final double[] y;
  private final boolean ray;
  private double level;
  private final SolveContext context;
  private final int m;
  private final int n;
  private final double[] z;

  /** x and Qx; both are empty without Q, and along a ray. */
  private final double[] x;

  private final double[] gradient;

  /** The size of the finite bound on which each zⱼ presses, or 0, and each zⱼ's violation. */
  private final double[] bounds;

  private final double[] violations;
  private final double[] sizes;
  private final double[] constants;
  private final BitSet binding = new BitSet();
  private final Equations equations;
  private int nextLink;

  /** Computes the slack's diagonal; along a ray, without the objective. */
  DualSide(ProblemData problem, PointData point, boolean ray, double level, SolveContext context) {
    this.problem = problem;
    this.ray = ray;
    this.level = level;
    this.context = context;
    variables = new Variables(problem);
    y = point.y();
    m = y.length;
    n = variables.count();
    boolean curved = !ray && !problem.quadratic().isFlat();
    x = curved ? problem.stacked(point.blocks()) : new double[0];
    gradient = curved ? problem.quadratic().times(x) : x;
    z = curved ? Vectors.scaled(problem.sign(), gradient) : new double[n];
    bounds = new double[n];
    violations = new double[n];
    sizes = new double[m + n + x.length];
    for (int k = 0; k < problem.blockCount(); k++) {
      measureBlock(k);
    }
    IntStream.range(0, m).forEach(row -> sizes[row] = Math.abs(y[row]));
    IntStream.range(0, x.length).forEach(v -> sizes[m + n + v] = Math.abs(x[v]));
    constants = constants();
    equations = new Equations(sizes, constants, binding, this::list, level);
  }

  private void measureBlock(int k) {
    Block block = problem.blocks().get(k);
    double[] diagonal = slack(k).diagonal();
    Geometry geometry = Geometry.of(block);
    for (int i = 0; i < diagonal.length; i++) {
      int v = variables.start(k) + i;
      z[v] += diagonal[i];
      for (RankOne term : block.rankOnes()) {
        double weight = term.row() != Entries.OBJECTIVE ? -y[term.row()] : ray ? 0 : 1;
        z[v] += problem.sign() * weight * term.weight() * term.vector()[i] * term.vector()[i];
      }
      sizes[m + v] = block.isDiagonal() ? Math.abs(z[v]) : Math.sqrt(Math.abs(z[v]));
      if (geometry instanceof BoxGeometry box) {
        double bound = box.pressedBound(i, z[v]);
        bounds[v] = Double.isFinite(bound) ? bound : 0;
        violations[v] = Double.isFinite(bound) ? 0 : Math.abs(z[v]);
      }
    }
  }

  private SlackOperator slack(int k) {
    Block block = problem.blocks().get(k);
    return ray
        ? SlackOperator.withoutObjective(block, problem.sign(), y, context)
        : new SlackOperator(block, problem.sign(), y, context);
  }

  private double[] constants() {
    nextLink = gainEquation() + 1;
    variables.listTerms(false, (row, i, j, a) -> nextLink += isOffDiagonal(i, j) ? 1 : 0);
    int firstOfCost = nextLink;
    listCosts((row, i, j, a) -> nextLink += isOffDiagonal(i, j) ? 1 : 0);
    double[] sums = new double[nextLink];
    binding.set(firstOfCost, nextLink);
    binding.set(gainEquation(), ray);
    nextLink = firstOfCost;
    listCosts((row, i, j, a) -> sums[isOffDiagonal(i, j) ? nextLink++ : i] += a);
    return sums;
  }

  private void listCosts(TermSizes.Sink sink) {
    if (!ray) {
      variables.listTerms(true, sink);
    }
  }

  private static boolean isOffDiagonal(int first, int second) {
    return second != TermSizes.LINEAR && second != first;
  }

  private int gainEquation() {
    return 2 * n;
  }

  private void list(TermSizes.Sink sink) {
    listLinear(sink);
    if (ray) {
      listGains((owner, first, second, a) -> sink.add(gainEquation(), first, second, a));
    } else {
      problem.quadratic().entries().forEach((row, i, j, value) -> listCurvature(i, j, value, sink));
    }
  }

  /** Lists the terms of the slack without Qx, and of its cones. */
  private void listLinear(TermSizes.Sink sink) {
    nextLink = gainEquation() + 1;
    variables.listTerms(
        false,
        (row, i, j, a) -> {
          sink.add(isOffDiagonal(i, j) ? nextLink : i, row, TermSizes.LINEAR, a);
          link(i, j, sink);
        });
    listCosts((row, i, j, a) -> link(i, j, sink));
    for (int k = 0; k < problem.blockCount(); k++) {
      Block block = problem.blocks().get(k);
      int at = variables.start(k);
      for (int v = at; v < at + block.order(); v++) {
        sink.add(v, m + v, block.isDiagonal() ? TermSizes.LINEAR : m + v, 1);
      }
      if (Geometry.of(block) instanceof SecondOrderGeometry cone) {
        TermSizes.listCone(cone, m + at, block.order(), n + at, sink);
      }
    }
  }

  private void link(int i, int j, TermSizes.Sink sink) {
    if (isOffDiagonal(i, j)) {
      sink.add(nextLink++, m + i, m + j, 2);
    }
  }

  private void listCurvature(int i, int j, double value, TermSizes.Sink sink) {
    sink.add(i, m + n + j, TermSizes.LINEAR, Math.abs(value));
    if (i != j) {
      sink.add(j, m + n + i, TermSizes.LINEAR, Math.abs(value));
    }
  }

  /**
   * Lists the terms of the dual objective: bᵢyᵢ under i, and the bound times zⱼ under m + j. Those
   * are also the numbers of their unknowns.
   */
  void listGains(TermSizes.Sink sink) {
    for (int unknown = 0; unknown < m + n; unknown++) {
      if (price(unknown) != 0) {
        sink.add(unknown, unknown, TermSizes.LINEAR, Math.abs(price(unknown)));
      }
    }
  }

  /** The value of such a term in the dual objective of the minimisation. */
  double gain(int unknown) {
    return price(unknown) * (unknown < m ? problem.sign() * y[unknown] : z[unknown - m]);
  }

  private double price(int unknown) {
    return unknown < m
        ? problem.rows().limit(unknown, problem.sign() * y[unknown])
        : bounds[unknown - m];
  }

  /** The sizes of what is summed in the dual objective, with the terms of each zⱼ at a bound. */
  double summedInGain() {
    return IntStream.range(0, m).mapToDouble(row -> Math.abs(gain(row))).sum()
        + IntStream.range(0, n)
            .mapToDouble(v -> Math.abs(bounds[v]) * equations.magnitude(v))
            .sum();
  }

  /** Changes the relative violation that is allowed. */
  void setLevel(double allowed) {
    level = allowed;
    equations.setLevel(allowed);
  }

  /** Adds each term of the dual objective to the scale, if any, of the term's owner. */
  void addObjectiveTo(IntFunction<Optional<ObjectiveScale>> scales) {
    Equations unknowns = x.length == 0 ? equations : withNetGradient();
    listGains(
        (owner, i, j, a) ->
            scales.apply(owner).ifPresent(scale -> scale.dual().add(unknowns, i, j, a)));
    double[] diagonal = new double[x.length];
    problem.quadratic().entries().forEach((row, i, j, q) -> diagonal[i] += i == j ? q : 0);
    for (int v = 0; v < x.length; v++) {
      double share = x[v] * gradient[v] / 2;
      double natural =
          diagonal[v] == 0 ? 0 : constants[v] / Math.abs(diagonal[v]) * constants[v] / 2;
      scales.apply(m + v).ifPresent(scale -> scale.addCurvature(share, natural));
    }
  }

  /**
   * The equations with each (Qx)ⱼ as a single term. The terms of Qx grow as x drifts along the null
   * space of Q, and would make any objective look negligible.
   */
  private Equations withNetGradient() {
    double[] net = sizes.clone();
    IntStream.range(0, n).forEach(v -> net[m + n + v] = Math.abs(gradient[v]));
    TermSizes terms =
        sink -> {
          listLinear(sink);
          IntStream.range(0, n)
              .filter(v -> gradient[v] != 0)
              .forEach(v -> sink.add(v, m + n + v, TermSizes.LINEAR, 1));
        };
    return new Equations(net, constants, binding, terms, level);
  }

  /**
   * The variable or block whose slack is furthest outside its cone, if that is too far.
   *
   * @param known a lower bound on the smallest eigenvalue of each matrix block
   */
  Optional<Objection> objection(IntToDoubleFunction known, EigenvalueBounder bounder) {
    Optional<Objection> found =
        equations.worst(violations).map(worst -> objectionTo(worst.equation(), worst.excess()));
    for (int k = 0; found.isEmpty() && k < problem.blockCount(); k++) {
      Geometry geometry = Geometry.of(problem.blocks().get(k));
      double excess = 0;
      if (geometry instanceof SecondOrderGeometry cone) {
        excess = coneExcess(cone, k);
      } else if (geometry instanceof Geometry.Semidefinite) {
        excess = matrixExcess(k, known.applyAsDouble(k), bounder);
      }
      found = excess <= 1 ? found : Optional.of(objectionTo(variables.start(k), excess));
    }
    return found;
  }

  private Objection objectionTo(int variable, double excess) {
    return Objection.of(
        excess,
        "the dual slack of %s is outside its cone by %.1e of its own terms",
        variables.name(variable),
        excess * level);
  }

  private double coneExcess(SecondOrderGeometry cone, int k) {
    int at = variables.start(k);
    double[] own = Arrays.copyOfRange(z, at, variables.start(k + 1));
    if (cone.admits(own, i -> level * equations.magnitude(at + i))) {
      return 0;
    }
    return DoubleStream.iterate(1, t -> t * level < EXCESS_STEP, t -> EXCESS_STEP * t)
        .filter(t -> cone.admits(own, i -> t * equations.allowance(at + i)))
        .findFirst()
        .orElse(EXCESS_STEP / level);
  }

  /** The least t for which Z + t·Diag(allowances) is proved semidefinite. */
  private double matrixExcess(int k, double known, EigenvalueBounder bounder) {
    int at = variables.start(k);
    int end = variables.start(k + 1);
    if (IntStream.range(at, end).allMatch(v -> -known <= level * equations.magnitude(v))) {
      return 0;
    }
    double[] factors =
        IntStream.range(at, end)
            .mapToDouble(
                v -> Math.max(equations.allowance(v), level * equations.natural(m + v, m + v, 1)))
            .map(allowed -> 1 / Math.sqrt(allowed))
            .toArray();
    Interval smallest =
        bounder.smallest(
            new Congruence(slack(k), factors),
            (enclosure, products) ->
                enclosure.lower() >= -1
                    || enclosure.upper() < -1
                    || products >= Judge.MAX_PRODUCTS
                    || context.mustStop());
    return smallest.upper() < -1 ? -smallest.upper() : -smallest.lower();
  }
}
