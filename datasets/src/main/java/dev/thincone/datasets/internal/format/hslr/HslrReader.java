package dev.thincone.datasets.internal.format.hslr;

import dev.thincone.core.Backend;
import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.EntryLog;
import dev.thincone.datasets.internal.format.sdpa.SdpaReader;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Reads HALLaR's format, in which each matrix is a sparse part plus P D Pᵀ. */
public final class HslrReader {
  /** D may differ from its transpose by this share of an entry, as printed digits do. */
  private static final double SYMMETRY_TOLERANCE = 1e-9;

  private final TextInput input;
  private final ProblemBuilder problem = Problem.builder(Sense.MINIMIZE);
  private final EntryLog log;
  private final BitSet lowRankSeen = new BitSet();
  private final List<double[]> columns = new ArrayList<>();
  private final List<double[]> core = new ArrayList<>();
  private int order;
  private int matrix = -1;
  private boolean lowRank;
  private long sectionLine;

  /** Takes an input that stands on the first line of the header. */
  public HslrReader(TextInput input) {
    this.input = input;
    log = new EntryLog(input);
  }

  /** Reads to the end of the file. */
  public Problem read() throws InputException {
    int rows = input.integer("the number of constraints", 0, Limits.COUNT);
    order = input.integer("the matrix order", 1, Limits.ORDER);
    input.requireEndOfLine();
    problem.addBlock(Cone.SEMIDEFINITE, order);
    SdpaReader.readRightHandSides(input, rows, problem);
    input.requireLine("the trace bound");
    double bound = input.number("the trace bound");
    input.requireEndOfLine();
    if (bound <= 0) {
      throw input.error("the trace bound must be positive, but is " + bound);
    }
    while (input.nextLine()) {
      if (input.tokensLeft() == 2
          && Character.isLetter(input.line().charAt(input.line().length() - 1))) {
        startSection(rows);
      } else if (matrix < 0) {
        throw input.error("expected a section header such as '0 SP' or '0 LR'");
      } else if (lowRank) {
        readLowRankLine();
      } else {
        readEntry();
      }
    }
    finishLowRank();
    log.refuseRepeats();
    return problem.build().withTraceBound(bound);
  }

  private void startSection(int rows) throws InputException {
    finishLowRank();
    sectionLine = input.lineNumber();
    matrix = input.integer("the matrix number", 0, rows);
    String kind = input.word("SP or LR");
    lowRank = kind.equalsIgnoreCase("LR");
    if (!lowRank && !kind.equalsIgnoreCase("SP")) {
      throw input.error("a section must be SP or LR");
    }
    if (lowRank && lowRankSeen.get(matrix)) {
      throw input.error("matrix " + matrix + " already has an LR section");
    }
    if (lowRank) {
      lowRankSeen.set(matrix);
    }
  }

  private void readEntry() throws InputException {
    int i = input.integer("the row index", 1, order);
    int j = input.integer("the column index", 1, order);
    double value = input.number("the entry's value");
    input.requireEndOfLine();
    log.add(matrix, 0, i, j);
    if (matrix == 0) {
      problem.addObjectiveEntry(0, i - 1, j - 1, value);
    } else {
      problem.addEntry(matrix - 1, 0, i - 1, j - 1, value);
    }
  }

  private void readLowRankLine() throws InputException {
    double[] column = numbersUpToSemicolon("an entry of P");
    if (!input.skip(';')) {
      throw input.error("a low-rank line needs a ';' between the column of P and the row of D");
    }
    if (column.length != order) {
      throw input.error("the column of P has " + column.length + " entries, not " + order);
    }
    columns.add(column);
    core.add(numbersUpToSemicolon("an entry of D"));
    input.requireEndOfLine();
  }

  private double[] numbersUpToSemicolon(String expected) throws InputException {
    var numbers = new DoubleList();
    while (input.hasToken() && !input.startsWith(';')) {
      numbers.add(input.number(expected));
    }
    return numbers.trimmed();
  }

  /** With D = Σ λ q qᵀ, the matrix P D Pᵀ is Σ λ (Pq)(Pq)ᵀ. */
  private void finishLowRank() throws InputException {
    int rank = columns.size();
    if (rank == 0) {
      return;
    }
    Spectrum spectrum =
        Blas.onDemand(Backend.AUTO, Settings.defaults().threads(), notice -> {})
            .spectrum(checkedCore(rank), rank);
    for (int k = 0; k < rank; k++) {
      double[] vector = new double[order];
      for (int l = 0; l < rank; l++) {
        VectorKernels.scalar().axpy(spectrum.component(k, l), columns.get(l), 0, vector, 0, order);
      }
      if (matrix == 0) {
        problem.addObjectiveRankOne(0, spectrum.values()[k], vector);
      } else {
        problem.addRankOne(matrix - 1, 0, spectrum.values()[k], vector);
      }
    }
    columns.clear();
    core.clear();
  }

  private double[] checkedCore(int rank) throws InputException {
    for (double[] row : core) {
      if (row.length != rank) {
        throw input.error(
            sectionLine,
            "this section has " + rank + " lines, but a row of D has " + row.length + " entries");
      }
    }
    double[] d = new double[rank * rank];
    for (int k = 0; k < rank; k++) {
      for (int l = 0; l < rank; l++) {
        double entry = core.get(k)[l];
        double mirror = core.get(l)[k];
        if (Math.abs(entry - mirror) > SYMMETRY_TOLERANCE * Math.abs(entry)) {
          throw input.error(
              sectionLine, "D is not symmetric at (" + (k + 1) + ", " + (l + 1) + ")");
        }
        d[k * rank + l] = entry / 2 + mirror / 2;
      }
    }
    return d;
  }
}
