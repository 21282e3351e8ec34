package dev.thincone.core.internal.judge;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.SlicedMatrix;
import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ImplicitData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.spectrum.SparsePlusLowRank;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One block of Z = sign·(C − Σ yᵢAᵢ), applied straight from the entries. */
public final class SlackOperator implements SymmetricOperator {
  /** Sorting the entries into rows costs about 30 products, and halves the cost of each. */
  private static final int PRODUCTS_BEFORE_ROWS = 150;

  private final Block block;
  private final double sign;
  private final double objectiveWeight;
  private final double[] y;
  private final SolveContext context;
  private final List<Entries.Chunk> chunks = new ArrayList<>();

  /** Each chunk's entries of Z. Those on the diagonal are halved, since each is added twice. */
  private final double[][] weighted;

  private final long work;
  private final ImplicitData.@Nullable Action implicit;

  /** Entries scatter over the whole product, so each thread but the first sums into its own. */
  private final double[][] partials;

  private int products;
  private @Nullable SlicedMatrix rows;

  /** The slack of y. */
  public SlackOperator(Block block, double sign, double[] y, SolveContext context) {
    this(block, sign, 1, y, context);
  }

  /** The slack that y would have if C were zero. The block must have no implicit data. */
  public static SlackOperator withoutObjective(
      Block block, double sign, double[] y, SolveContext context) {
    return new SlackOperator(block, sign, 0, y, context);
  }

  private SlackOperator(
      Block block, double sign, double objectiveWeight, double[] y, SolveContext context) {
    this.objectiveWeight = objectiveWeight;
    this.block = block;
    this.sign = sign;
    this.y = y;
    this.context = context;
    ImplicitData data = block.implicit();
    implicit = data == null ? null : data.action(context.workers());
    chunks.addAll(block.objective().chunks());
    chunks.addAll(block.entries().chunks());
    weighted = new double[chunks.size()][];
    Arrays.setAll(weighted, c -> weigh(chunks.get(c)));
    work = 2L * block.objective().size() + 2L * block.entries().size();
    int worthwhile = (int) Math.min(chunks.size(), work / (2L * block.order()));
    partials =
        new double[Math.max(1, Math.min(worthwhile, context.workers().parts(work))) - 1]
            [block.order()];
  }

  @Override
  public int order() {
    return block.order();
  }

  @Override
  public void apply(double[] x, double[] out) {
    // The Vector API serves only the updates of the vectors around a product.
    context.countPass(work, 2L * order());
    if (++products == PRODUCTS_BEFORE_ROWS) {
      rows = new SlicedMatrix(diagonal(), this::listEntries);
    }
    if (rows == null) {
      scatter(x, out);
    } else {
      rows.multiply(x, out, context.workers());
    }
    addOthers(x, out);
  }

  @Override
  public Optional<SparsePlusLowRank> explicit() {
    return implicit == null ? Optional.of(terms()) : Optional.empty();
  }

  /** The explicit part, with i ≤ j in each entry. */
  SparsePlusLowRank terms() {
    return new SparsePlusLowRank(
        order(),
        work / 2,
        sink -> listEntries((i, j, value) -> sink.add(i, j, i == j ? 2 * value : value)),
        block.rankOnes().stream()
            .map(term -> new RankOne(term.row(), weight(term.row()) * term.weight(), term.vector()))
            .toList());
  }

  private void listEntries(OffDiagonalCsr.Sink sink) {
    for (int c = 0; c < weighted.length; c++) {
      Entries.Chunk chunk = chunks.get(c);
      for (int t = 0; t < chunk.size(); t++) {
        if (weighted[c][t] != 0) {
          sink.add(chunk.i(t), chunk.j(t), weighted[c][t]);
        }
      }
    }
  }

  private void scatter(double[] x, double[] out) {
    int parts = partials.length + 1;
    context
        .workers()
        .run(
            parts,
            part -> {
              double[] sums = part == 0 ? out : partials[part - 1];
              Arrays.fill(sums, 0);
              int end = Workers.boundary(chunks.size(), part + 1, parts);
              for (int c = Workers.boundary(chunks.size(), part, parts); c < end; c++) {
                addProduct(chunks.get(c), weighted[c], x, sums);
              }
            });
    for (double[] partial : partials) {
      context.vectors().axpy(1, partial, 0, out, 0, out.length);
    }
  }

  private void addOthers(double[] x, double[] out) {
    VectorKernels vectors = context.vectors();
    int n = order();
    for (RankOne term : block.rankOnes()) {
      double overlap = vectors.dot(term.vector(), 0, x, 0, n);
      vectors.axpy(weight(term.row()) * term.weight() * overlap, term.vector(), 0, out, 0, n);
    }

    if (implicit != null) {
      double[] scaled = new double[n];
      vectors.axpy(-sign, x, 0, scaled, 0, n);
      implicit.addProduct(-1, y, Panel.of(scaled, n, 1), out);
    }
  }

  @Override
  public double[] toDense() {
    if (implicit != null) {
      return SymmetricOperator.super.toDense();
    }
    int n = order();
    double[] dense = new double[Math.multiplyExact(n, n)];
    for (int c = 0; c < weighted.length; c++) {
      Entries.Chunk chunk = chunks.get(c);
      for (int t = 0; t < chunk.size(); t++) {
        dense[chunk.i(t) * n + chunk.j(t)] += weighted[c][t];
        dense[chunk.j(t) * n + chunk.i(t)] += weighted[c][t];
      }
    }
    for (RankOne term : block.rankOnes()) {
      for (int i = 0; i < n; i++) {
        double factor = weight(term.row()) * term.weight() * term.vector()[i];
        context.vectors().axpy(factor, term.vector(), 0, dense, i * n, n);
      }
    }
    return dense;
  }

  /** The diagonal of the entries, which is the slack of a vector block. */
  public double[] diagonal() {
    double[] sums = new double[order()];
    for (int c = 0; c < weighted.length; c++) {
      for (int t = 0; t < weighted[c].length; t++) {
        Entries.Chunk chunk = chunks.get(c);
        sums[chunk.i(t)] += chunk.i(t) == chunk.j(t) ? 2 * weighted[c][t] : 0;
      }
    }
    return sums;
  }

  private double[] weigh(Entries.Chunk chunk) {
    double[] entries = new double[chunk.size()];
    for (int t = 0; t < entries.length; t++) {
      entries[t] = (chunk.i(t) == chunk.j(t) ? 0.5 : 1) * weight(chunk.row(t)) * chunk.value(t);
    }
    return entries;
  }

  private static void addProduct(Entries.Chunk chunk, double[] entries, double[] x, double[] sums) {
    for (int t = 0; t < entries.length; t++) {
      int i = chunk.i(t);
      int j = chunk.j(t);
      sums[i] += entries[t] * x[j];
      sums[j] += entries[t] * x[i];
    }
  }

  private double weight(int row) {
    return row == Entries.OBJECTIVE ? sign * objectiveWeight : -sign * y[row];
  }
}
