package dev.thincone.bench.kernels;

import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.lowrank.internal.special.SweepOrder;
import dev.thincone.lowrank.internal.special.completion.Alternation;
import dev.thincone.lowrank.internal.special.completion.Samples;
import dev.thincone.lowrank.internal.special.maxcut.Float32MixingSweep;
import dev.thincone.lowrank.internal.special.maxcut.MixingSweep;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The sweeps that solve max-cut and completion by default. */
@State(Scope.Benchmark)
public class Sweep {
  /** Max-cut or completion and its size, as {@link Workload#of} reads it. */
  @Param("maxcut:100000")
  public String problem = "";

  /** The columns of U. */
  @Param("32")
  public int rank;

  private DoubleSupplier sweep = () -> 0;

  /** Builds the problem. */
  @Setup
  public void prepare() {
    var context = new SolveContext(Settings.defaults().withThreads(2));
    // As late in a solve, when the Vector API kernels have taken over.
    context.expectWork(Long.MAX_VALUE);
    context.expectFloatWork(Long.MAX_VALUE);
    ProblemData data = ProblemData.of(Workload.of(problem));
    int n = data.length(0);
    Panel u = Panel.of(context.gaussian(n * rank), n, rank);
    sweep =
        Samples.find(data)
            .map(samples -> fitting(new Alternation(samples, context), u))
            .orElseGet(() -> relaxing(data.blocks().get(0).objective(), u, context));
  }

  /** Updates every row once. */
  @Benchmark
  public double rows() {
    return sweep.getAsDouble();
  }

  private static DoubleSupplier fitting(Alternation alternation, Panel u) {
    return () -> alternation.fit(u);
  }

  private static DoubleSupplier relaxing(Entries objective, Panel u, SolveContext context) {
    SweepOrder order = SweepOrder.of(u.rows(), objective);
    int[] places = order.places();
    OffDiagonalCsr weights =
        OffDiagonalCsr.of(
            u.rows(),
            sink ->
                objective.forEach((row, i, j, value) -> sink.add(places[i], places[j], -value)));
    var relaxation = new MixingSweep(weights, order.classStarts(), context);
    relaxation.setFactor(u);
    Float32MixingSweep coarse = relaxation.coarse();
    return () -> coarse.sweep(1).gain();
  }
}
