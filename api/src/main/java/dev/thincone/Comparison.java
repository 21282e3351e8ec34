package dev.thincone;

import dev.thincone.core.Measures;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.peers.Output;
import dev.thincone.datasets.internal.peers.OutputFiles;
import dev.thincone.internal.compare.OutputComparator;
import dev.thincone.internal.compare.Remeasurement;
import dev.thincone.internal.compare.run.SolverRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Thincone's solution of a problem, beside what other solvers wrote for it. Instances are
 * immutable.
 *
 * <pre>{@code
 * Comparison comparison = Comparison.of(problem, Thincone.solve(problem, settings), settings);
 * comparison.with(Path.of("sdpt3.log")).get(0).verdict();   // AGREES
 * }</pre>
 */
public final class Comparison {
  private final Problem problem;
  private final Solution ours;
  private final Settings settings;

  private Comparison(Problem problem, Solution ours, Settings settings) {
    this.problem = problem;
    this.ours = ours;
    this.settings = settings;
  }

  /** How an output stands to Thincone's solution. */
  public enum Verdict {
    /** It has the same status and, within ten times the tolerance, the same objective. */
    AGREES,
    /** It has another, or holds a solution that fails when it is measured. */
    DISAGREES,
    /** One of the two solves did not finish. */
    INCONCLUSIVE
  }

  /** One solve, with the problem's own signs. A figure that is not known is NaN. */
  public static final class Row {
    private final Output figures;
    private final boolean remeasured;
    private final OutputComparator.Ruling ruling;
    private final double error;
    private final boolean solved;

    private Row(
        Output figures,
        boolean remeasured,
        OutputComparator.Ruling ruling,
        double error,
        boolean solved) {
      this.figures = figures;
      this.remeasured = remeasured;
      this.ruling = ruling;
      this.error = figures.words().endsWith("infeasible") ? Double.NaN : error;
      this.solved = solved && ruling.verdict() != Verdict.DISAGREES;
    }

    /** The solver's name. */
    public String solver() {
      return figures.solver();
    }

    /**
     * The label of a {@link Status}, {@code unfinished} or {@code not_optimal}; after {@link
     * Comparison#run} also {@code unsupported} or {@code failed}.
     */
    public String status() {
      return figures.words();
    }

    /** The objective of the side that holds X. */
    public double primalObjective() {
      return figures.primal();
    }

    /** The objective of the side that holds y. */
    public double dualObjective() {
      return figures.dual();
    }

    /** The six error measures of the Seventh DIMACS Challenge. */
    public double[] dimacsErrors() {
      return figures.dimacs().clone();
    }

    /**
     * The largest of the residuals and the gap: measured if there is a solution, and else as
     * stated.
     */
    public double error() {
      return error;
    }

    /**
     * Whether the solve counts in a ranking: it does not disagree, and either its error is within
     * ten times the tolerance or its claim of infeasibility is confirmed. It may count where
     * Thincone's own solve did not finish.
     */
    public boolean isSolved() {
      return solved;
    }

    /** The solver's iterations. */
    public double iterations() {
      return figures.iterations();
    }

    /** The solver's own count of seconds, on whatever machine it ran. */
    public double seconds() {
      return figures.seconds();
    }

    /**
     * Whether objectives and errors come from measuring a solution, and not from the solver's word.
     */
    public boolean isRemeasured() {
      return remeasured;
    }

    /** The verdict. Thincone's own row agrees if it finished. */
    public Verdict verdict() {
      return ruling.verdict();
    }

    /** Why it does not agree; otherwise a remark, or nothing. */
    public String remark() {
      return ruling.reason();
    }
  }

  /** Takes a solution of the problem, and the settings whose tolerance is to decide. */
  public static Comparison of(Problem problem, Solution solution, Settings settings) {
    return new Comparison(problem, solution, settings);
  }

  /** Thincone's own row. */
  public Row ours() {
    Measures measures = ours.measures();
    boolean ray =
        ours.status() == Status.PRIMAL_INFEASIBLE || ours.status() == Status.DUAL_INFEASIBLE;
    var figures =
        new Output(
            "Thincone",
            Output.Claim.NONE,
            ours.status().label(),
            null,
            ray ? Double.NaN : measures.primalObjective(),
            ray ? Double.NaN : measures.dualObjective(),
            ray ? Output.noErrors() : Remeasurement.dimacsOf(problem, ours.point(), settings),
            ours.iterations(),
            ours.seconds(),
            null);
    boolean finished = ray || ours.status().isOptimal();
    return new Row(
        figures,
        true,
        new OutputComparator.Ruling(finished ? Verdict.AGREES : Verdict.INCONCLUSIVE, ""),
        Math.max(measures.gap(), Math.max(measures.primalResidual(), measures.dualResidual())),
        finished);
  }

  /**
   * A row for each solve in a log or solution file of SDPT3, MOSEK, SeDuMi, CSDP, SDPA or SDPLR. A
   * solution that does not fit the problem is a disagreement.
   *
   * @return no row if the file is none of these
   * @throws dev.thincone.datasets.InputException if it cannot be read
   */
  public List<Row> with(Path file) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Output output : OutputFiles.read(file)) {
      rows.add(row(output, false));
    }
    return rows;
  }

  /**
   * Exports the problem to a temporary folder, runs another solver on it with the settings'
   * tolerance, threads, time limit and cancellation, and measures its solution. A problem that the
   * solver cannot hold, a crash and a time limit each give an inconclusive row that says so.
   *
   * @throws IOException if the solver's program cannot be started
   */
  public Row run(ExternalSolver solver) throws IOException {
    try (SolverRun run = solver.run(problem, settings)) {
      SolverRun.Outcome outcome = run.execute();
      if (outcome instanceof SolverRun.Finished finished) {
        return row(finished.output(), true);
      }
      var failure = (SolverRun.WithoutResult) outcome;
      var figures =
          new Output(
              solver.name(),
              Output.Claim.UNFINISHED,
              failure.status(),
              null,
              Double.NaN,
              Double.NaN,
              Output.noErrors(),
              Double.NaN,
              failure.seconds(),
              null);
      return new Row(
          figures, false, OutputComparator.Ruling.open(failure.reason()), Double.NaN, false);
    }
  }

  private Row row(Output output, boolean wasRun) throws IOException {
    var comparator = new OutputComparator(ours, settings.tolerance());
    double sign = output.signFor(problem);
    String claimed =
        output.claim() == Output.Claim.NONE
            ? "not_optimal"
            : output.claim().name().toLowerCase(Locale.ROOT);
    Output stated =
        restated(output, claimed, sign * output.primal(), sign * output.dual(), output.dimacs());
    Output.Points points = output.points();
    if (points == null) {
      OutputComparator.Ruling ruling = comparator.onLog(stated);
      return new Row(
          stated,
          false,
          ruling,
          stated.statedError(),
          counts(stated, ruling, stated.statedError()));
    }
    Remeasurement found;
    try {
      found = Remeasurement.best(problem, points.readings(problem), settings);
    } catch (InputException misfit) {
      OutputComparator.Ruling ruling =
          wasRun
              ? OutputComparator.Ruling.open("its solution cannot be read: " + misfit.reason())
              : OutputComparator.Ruling.against(
                  "its solution does not fit this problem: %s",
                  String.valueOf(misfit.getMessage()));
      return new Row(stated, false, ruling, Double.NaN, false);
    }
    String shown = found.error() <= settings.tolerance() ? "optimal" : claimed;
    Measures measures = found.measures();
    Output measured =
        restated(
            output,
            found.proves().map(Status::label).orElse(shown),
            measures.primalObjective(),
            measures.dualObjective(),
            found.dimacs());
    OutputComparator.Ruling ruling =
        wasRun ? comparator.onRun(stated, found) : comparator.onStored(stated, found);
    double error = found.resolves(settings.tolerance()) ? found.error() : stated.statedError();
    boolean solved = counts(measured, ruling, error);
    if (solved && found.proves().isEmpty() && ruling.verdict() != Verdict.DISAGREES) {
      ruling = measures.objection().map(ruling::despite).orElse(ruling);
    }
    return new Row(measured, true, ruling, error, found.proves().isPresent() || solved);
  }

  /**
   * Whether a solve counts as solved, unless it disagrees. An unknown error takes the solver's
   * word.
   */
  private boolean counts(Output figures, OutputComparator.Ruling ruling, double error) {
    boolean agrees = ruling.verdict() == Verdict.AGREES;
    if (figures.words().endsWith("infeasible")) {
      return agrees;
    }
    return (agrees || figures.words().equals("optimal"))
        && !(error > OutputComparator.solvedBelow(settings.tolerance()));
  }

  /** An infeasible problem has no objectives, and errors mean nothing for it. */
  private static Output restated(
      Output output, String status, double primal, double dual, double[] dimacs) {
    boolean ray = status.endsWith("infeasible");
    return new Output(
        output.solver(),
        output.claim(),
        status,
        null,
        ray ? Double.NaN : primal,
        ray ? Double.NaN : dual,
        ray ? Output.noErrors() : dimacs,
        output.iterations(),
        output.seconds(),
        null);
  }
}
