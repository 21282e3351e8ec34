package dev.thincone.lowrank.internal.sparse;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Symmetric matrices Aₖ on one pattern, each with any terms of rank one beside it. A term of the
 * sparse part is one matrix's entry in one slot. Arrays with an entry for each matrix are indexed
 * by the numbers of the whole family, also in a part of it.
 */
public final class MatrixFamily {
  private final SymmetricPattern pattern;
  private final int[] members;

  /** Where the terms of each member begin. */
  private final int[] starts;

  private final int[] slots;
  private final double[] entries;
  private final List<RankOne> rankOnes;
  private final double[] slotValues;
  private final SolveContext context;
  private int @Nullable [] slotRows;

  private MatrixFamily(
      SymmetricPattern pattern,
      int[] members,
      int[] starts,
      int[] slots,
      double[] entries,
      List<RankOne> rankOnes,
      SolveContext context) {
    this.pattern = pattern;
    this.members = members;
    this.starts = starts;
    this.slots = slots;
    this.entries = entries;
    this.rankOnes = rankOnes;
    this.context = context;
    slotValues = new double[pattern.size()];
  }

  /**
   * The constraints' matrices of a problem of one block, and after them the objective's, with the
   * sign of a minimisation. The pattern holds the whole diagonal.
   */
  public static MatrixFamily of(ProblemData problem, SolveContext context) {
    Block block = problem.blocks().get(0);
    int m = problem.rowCount();
    var terms =
        new Terms(Math.addExact(block.entries().size(), block.objective().size()), block.order());
    block.entries().forEach(terms);
    block.objective().forEach((row, i, j, value) -> terms.visit(m, i, j, problem.sign() * value));
    context.abandonIfStopped();
    List<RankOne> rankOnes =
        block.rankOnes().stream()
            .map(
                term ->
                    term.row() == Entries.OBJECTIVE
                        ? new RankOne(m, problem.sign() * term.weight(), term.vector())
                        : term)
            .toList();
    return terms.family(block.order(), IntStream.rangeClosed(0, m).toArray(), rankOnes, context);
  }

  /**
   * The matrices of some entries, numbered by a function of their row that keeps the order. Rows
   * for which it is negative are left out, and so are those without entries.
   */
  public static MatrixFamily of(
      Entries entries, int order, IntUnaryOperator number, SolveContext context) {
    int[] count = {0};
    entries.forEach((row, i, j, value) -> count[0] += number.applyAsInt(row) < 0 ? 0 : 1);
    var terms = new Terms(count[0], 0);
    if (count[0] > 0) {
      entries.forEach(
          (row, i, j, value) -> {
            int k = number.applyAsInt(row);
            if (k >= 0) {
              terms.visit(k, i, j, value);
            }
          });
    }
    return terms.family(order, terms.owners(), List.of(), context);
  }

  /** Collects terms by increasing matrix. */
  private static final class Terms implements Entries.Visitor {
    private final int[] owners;
    private final int[] is;
    private final int[] js;
    private final double[] entries;
    private int count;

    /** The pattern will also hold this many leading entries of the diagonal. */
    Terms(int size, int diagonal) {
      owners = new int[size];
      entries = new double[size];
      is = new int[Math.addExact(size, diagonal)];
      js = new int[is.length];
      for (int i = 0; i < diagonal; i++) {
        is[size + i] = i;
        js[size + i] = i;
      }
    }

    @Override
    public void visit(int k, int i, int j, double value) {
      owners[count] = k;
      is[count] = i;
      js[count] = j;
      entries[count++] = value;
    }

    int[] owners() {
      int[] distinct = new int[count];
      int size = 0;
      for (int t = 0; t < count; t++) {
        if (t == 0 || owners[t] != owners[t - 1]) {
          distinct[size++] = owners[t];
        }
      }
      return Arrays.copyOf(distinct, size);
    }

    MatrixFamily family(int order, int[] members, List<RankOne> rankOnes, SolveContext context) {
      int[] starts = new int[members.length + 1];
      for (int k = 0, t = 0; k < members.length; k++) {
        while (t < count && owners[t] == members[k]) {
          t++;
        }
        starts[k + 1] = t;
      }
      int[] slots = new int[is.length];
      SymmetricPattern pattern = SymmetricPattern.of(order, is, js, slots, context);
      return new MatrixFamily(pattern, members, starts, slots, entries, rankOnes, context);
    }
  }

  /** Some of the matrices, on a pattern of only the slots that they use. */
  public MatrixFamily part(BitSet chosen) {
    int[] kept = new int[chosen.cardinality()];
    int[] newStarts = new int[kept.length + 1];
    int count = 0;
    for (int k = 0; k < members.length; k++) {
      if (chosen.get(members[k])) {
        newStarts[count + 1] = newStarts[count] + starts[k + 1] - starts[k];
        kept[count++] = k;
      }
    }
    int[] newSlots = new int[newStarts[count]];
    double[] newEntries = new double[newSlots.length];
    int[] marks = new int[pattern.size()];
    for (int k = 0, to = 0; k < count; k++) {
      for (int t = starts[kept[k]]; t < starts[kept[k] + 1]; t++, to++) {
        marks[slots[t]] = 1;
        newSlots[to] = slots[t];
        newEntries[to] = entries[t];
      }
      kept[k] = members[kept[k]];
    }
    SymmetricPattern smaller = pattern.restrictedTo(marks);
    for (int t = 0; t < newSlots.length; t++) {
      newSlots[t] = marks[newSlots[t]];
    }
    List<RankOne> theirs = rankOnes.stream().filter(term -> chosen.get(term.row())).toList();
    return new MatrixFamily(
        smaller, Arrays.copyOf(kept, count), newStarts, newSlots, newEntries, theirs, context);
  }

  /** The shared pattern. */
  public SymmetricPattern pattern() {
    return pattern;
  }

  /** The numbers of the matrices, in increasing order. Not to be changed. */
  public int[] members() {
    return members;
  }

  /** The terms of rank one. */
  public List<RankOne> rankOnes() {
    return rankOnes;
  }

  /** The number of sparse terms of the member at this place in {@link #members}. */
  public int termCount(int place) {
    return starts[place + 1] - starts[place];
  }

  /** Visits those terms. */
  public void forTerms(int place, Entries.Visitor visitor) {
    if (slotRows == null) {
      slotRows = pattern.rows();
    }
    for (int t = starts[place]; t < starts[place + 1]; t++) {
      visitor.visit(
          members[place], slotRows[slots[t]], pattern.upper().column()[slots[t]], entries[t]);
    }
  }

  /** Visits the sparse terms of all members. */
  public void forTerms(Entries.Visitor visitor) {
    for (int place = 0; place < members.length; place++) {
      forTerms(place, visitor);
    }
  }

  /** Sets {@code out[k]} = ⟨Aₖ, UVᵀ⟩ for each member. */
  public void values(Panel u, double[] v, double[] out) {
    for (int k : members) {
      out[k] = 0;
    }
    addValues(u, v, out);
  }

  /** Adds the same. */
  public void addValues(Panel u, double[] v, double[] out) {
    if (members.length == 0) {
      return;
    }
    pattern.products(u, v, slotValues);
    context
        .workers()
        .forRange(
            members.length,
            2L * entries.length,
            (from, to) -> {
              for (int k = from; k < to; k++) {
                double sum = 0;
                for (int t = starts[k]; t < starts[k + 1]; t++) {
                  sum += entries[t] * slotValues[slots[t]];
                }
                out[members[k]] += sum;
              }
            });
    for (RankOne term : rankOnes) {
      out[term.row()] += term.weight() * Vectors.dot(image(term, u), image(term, u.in(v)));
    }
  }

  /** Σ wₖAₖ, in storage of its own. */
  public Combination combination(double[] w) {
    return combine(w, new double[pattern.size()]);
  }

  /** Adds (Σ wₖAₖ)U to {@code out}. */
  public void addProduct(double[] w, Panel u, double[] out) {
    if (members.length > 0) {
      Arrays.fill(slotValues, 0);
      combine(w, slotValues).addProduct(u, out);
    }
  }

  private Combination combine(double[] w, double[] sums) {
    for (int k = 0; k < members.length; k++) {
      double weight = w[members[k]];
      for (int t = starts[k]; weight != 0 && t < starts[k + 1]; t++) {
        sums[slots[t]] += weight * entries[t];
      }
    }
    List<RankOne> weighed = new ArrayList<>();
    for (RankOne term : rankOnes) {
      weighed.add(new RankOne(term.row(), w[term.row()] * term.weight(), term.vector()));
    }
    return new Combination(pattern, sums, weighed, context);
  }

  /** Sets {@code out[k]} = ‖AₖU‖², as if U's rows were orthogonal with these squared lengths. */
  public void gradientSquares(double[] sizes, double[] out) {
    for (int k : members) {
      out[k] = 0;
    }
    addGradientSquares(sizes, out);
  }

  /** Adds the same. */
  public void addGradientSquares(double[] sizes, double[] out) {
    forTerms((k, i, j, a) -> out[k] += a * a * (i == j ? sizes[i] : sizes[i] + sizes[j]));
    for (RankOne term : rankOnes) {
      double[] v = term.vector();
      double weighted = IntStream.range(0, v.length).mapToDouble(i -> v[i] * v[i] * sizes[i]).sum();
      out[term.row()] += term.weight() * term.weight() * Norms.squared(v) * weighted;
    }
  }

  /** Adds scale·Σ wₖ(AₖU)² to {@code out}, entry by entry and without cross terms, given U ∘ U. */
  public void addCurvature(double scale, double[] w, Panel squares, double[] out) {
    if (members.length == 0) {
      return;
    }
    Arrays.fill(slotValues, 0);
    for (int k = 0; k < members.length; k++) {
      for (int t = starts[k]; t < starts[k + 1]; t++) {
        slotValues[slots[t]] += scale * w[members[k]] * entries[t] * entries[t];
      }
    }
    pattern.addProduct(slotValues, squares, out);
  }

  /** About the multiply-adds of {@link #values} or {@link #addProduct}. */
  public long work(Panel u) {
    return pattern.work(u.stride()) + 4L * entries.length + 2L * rankOnes.size() * u.length();
  }

  private double[] image(RankOne term, Panel u) {
    return Combination.image(term, u, context);
  }
}
