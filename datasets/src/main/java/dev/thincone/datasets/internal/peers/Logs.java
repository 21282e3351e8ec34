package dev.thincone.datasets.internal.peers;

import dev.thincone.core.Sense;
import dev.thincone.datasets.internal.peers.Output.Claim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Reads the logs of SDPT3, MOSEK, SeDuMi, CSDP and SDPLR, also as CVX wraps them. */
final class Logs {
  /** CVX prints its own optimum to this relative precision. */
  private static final double CVX_PRECISION = 1e-5;

  /** The lines with which MOSEK may open a solve, depending on the interface that calls it. */
  private static final String MOSEK_HEADER = "^(?:MOSEK Version|Problem[ \\t]*$|Optimizer started)";

  private static final List<Format> FORMATS =
      List.of(
          Format.startingWith("^ +SDPT3: ", Logs::sdpt3),
          new Format("^MOSEK Version|^Optimizer started", Logs::mosekSolves, Logs::mosek),
          Format.startingWith("^SeDuMi \\d", Logs::sedumi),
          Format.startingWith("^Iter: +0 Ap:", Logs::csdp),
          Format.startingWith("^ *major +minor +val", Logs::sdplr));

  private Logs() {}

  /**
   * The pattern that shows a solver's log, how the log is cut into solves, and the reader of one.
   */
  private record Format(
      String mark, Function<Log, List<Log>> solves, Function<Log, Output> reader) {
    static Format startingWith(String start, Function<Log, Output> reader) {
      return new Format(start, log -> log.split(start), reader);
    }
  }

  /** One output for each solve; none if the text is no such log. */
  static List<Output> read(Log whole) {
    List<Output> outputs = new ArrayList<>();
    for (Log call : whole.split("^Calling \\w+.*: \\d+ variables")) {
      for (Format format : FORMATS) {
        if (call.has(format.mark)) {
          format.solves.apply(call).stream()
              .map(format.reader)
              .map(output -> throughCvx(output, call))
              .forEach(outputs::add);
        }
      }
    }
    return outputs;
  }

  /** The claim of SDPT3's termination code. */
  static Claim sdpt3Claim(double code) {
    if (code == 0) {
      return Claim.OPTIMAL;
    }
    return code == 1
        ? Claim.PRIMAL_INFEASIBLE
        : code == 2 ? Claim.DUAL_INFEASIBLE : Claim.UNFINISHED;
  }

  /** The claim of MOSEK's solution status. */
  static Claim mosekClaim(String status) {
    if (status.equals("OPTIMAL")) {
      return Claim.OPTIMAL;
    }
    if (status.matches("(PRIM|DUAL).*INFEAS.*")) {
      return status.startsWith("PRIM") ? Claim.PRIMAL_INFEASIBLE : Claim.DUAL_INFEASIBLE;
    }
    return Claim.UNFINISHED;
  }

  private static Output sdpt3(Log log) {
    String code = log.first("termination code += *(\\S+)");
    return new Output(
        "SDPT3",
        sdpt3Claim(Log.parse(code)),
        code.isEmpty() ? "no result" : "termination code " + code,
        Sense.MINIMIZE,
        log.after("primal objective value ="),
        log.after("dual +objective value ="),
        log.errorsAfter("DIMACS(?: errors)?:"),
        log.after("number of iterations +="),
        log.after("Total CPU time \\(secs\\) +="),
        null);
  }

  /**
   * MOSEK prints its banner once or for each solve, and repeats the problem's header after
   * presolve. So a header opens a new solve only if the last one has ended, or starts the optimizer
   * again.
   */
  private static List<Log> mosekSolves(Log log) {
    List<Log> solves = new ArrayList<>();
    var solve = new StringBuilder();
    boolean started = false;
    boolean ended = false;
    for (Log part : log.split(MOSEK_HEADER)) {
      boolean starts = part.has("^Optimizer started");
      if (ended || (started && (starts || part.has("^MOSEK Version")))) {
        solves.add(new Log(solve.toString()));
        solve.setLength(0);
        started = false;
      }
      solve.append(part.text());
      started |= starts;
      ended = part.has("^Optimizer terminated|Solution status");
    }
    solves.add(new Log(solve.toString()));
    return solves;
  }

  private static Output mosek(Log log) {
    String status = log.first("Solution status *: *(\\S+)");
    String sense = log.first("Objective sense *: *(m..)");
    return new Output(
        "MOSEK",
        mosekClaim(status),
        status.isEmpty() ? "no result" : status,
        sense.isEmpty() ? null : sense.equals("min") ? Sense.MINIMIZE : Sense.MAXIMIZE,
        log.after("Primal\\. +obj:"),
        log.after("Dual\\. +obj:"),
        Output.noErrors(),
        Log.parse(log.last("^(\\d+) +\\d\\.\\de[-+]\\d+ ")),
        log.after("Optimizer terminated\\. Time:"),
        null);
  }

  private static Output sedumi(Log log) {
    String[] result = Arrays.copyOf(log.first("^iter seconds .*\\R(.*)").split("\\s+", -1), 5);
    double[] figures =
        Arrays.stream(result)
            .mapToDouble(word -> word == null ? Double.NaN : Log.parse(word))
            .toArray();
    String words =
        log.first(
            "^((?:Primal|Dual) infeasible|Run into numerical problems|Failed|No sensible solution)");
    Claim claim =
        switch (words) {
          case "Primal infeasible" -> Claim.PRIMAL_INFEASIBLE;
          case "Dual infeasible" -> Claim.DUAL_INFEASIBLE;
          default ->
              words.isEmpty() && !Double.isNaN(figures[3]) ? Claim.OPTIMAL : Claim.UNFINISHED;
        };
    boolean solved = log.has("^iter seconds digits");
    return new Output(
        "SeDuMi",
        claim,
        words.isEmpty() ? (solved ? "solved" : "no result") : words,
        Sense.MINIMIZE,
        solved ? figures[3] : Double.NaN,
        solved ? figures[4] : Double.NaN,
        log.errorsAfter("PInf +PConInf .*\\R"),
        figures[0],
        figures[1],
        null);
  }

  private static Output csdp(Log log) {
    String words = log.first("^((?:Partial )?Success: .*|Failure: .*)");
    return new Output(
        "CSDP",
        switch (words) {
          case "Success: SDP solved" -> Claim.OPTIMAL;
          case "Success: SDP is primal infeasible" -> Claim.PRIMAL_INFEASIBLE;
          case "Success: SDP is dual infeasible" -> Claim.DUAL_INFEASIBLE;
          default -> Claim.UNFINISHED;
        },
        words.isEmpty() ? "no result" : words,
        Sense.MAXIMIZE,
        log.after("^Primal objective value:"),
        log.after("^Dual objective value:"),
        log.errorsAfter("DIMACS error measures:"),
        Log.parse(log.last("^Iter: *(\\d+)")),
        log.after("^Total time:"),
        null);
  }

  private static Output sdplr(Log log) {
    String[] row = log.last("^( *\\d+ +\\d+ +\\S+e\\S+ .*)").split("\\s+", -1);
    boolean ended = row.length > 2 && log.has("DIMACS error measures");
    return new Output(
        "SDPLR",
        ended ? Claim.OPTIMAL : Claim.UNFINISHED,
        ended ? "finished" : "no result",
        Sense.MINIMIZE,
        ended ? Log.parse(row[2]) : Double.NaN,
        Double.NaN,
        log.errorsAfter("DIMACS error measures:"),
        Log.parse(row[0]),
        Log.parse(row[row.length - 1]),
        null);
  }

  /** CVX may negate, shift or dualise the user's problem, so its own verdict and optimum count. */
  private static Output throughCvx(Output raw, Log call) {
    String status = call.first("^Status: (.*)\\ROptimal value");
    if (status.isEmpty()) {
      return raw;
    }
    double optimum = call.after("^Optimal value \\(cvx_optval\\):");
    double sign = Math.abs(raw.primal() - optimum) <= Math.abs(raw.primal() + optimum) ? 1 : -1;
    double offset = optimum - sign * raw.primal();
    offset = Math.abs(offset) <= CVX_PRECISION * (1 + Math.abs(optimum)) ? 0 : offset;
    boolean dualised = call.has("is solving the dual problem");
    return new Output(
        raw.solver(),
        switch (status) {
          case "Solved" -> Claim.OPTIMAL;
          case "Infeasible" -> Claim.PRIMAL_INFEASIBLE;
          case "Unbounded" -> Claim.DUAL_INFEASIBLE;
          default -> Claim.UNFINISHED;
        },
        "CVX: " + status,
        null,
        sign * (dualised ? raw.dual() : raw.primal()) + offset,
        sign * (dualised ? raw.primal() : raw.dual()) + offset,
        raw.dimacs(),
        raw.iterations(),
        raw.seconds(),
        null);
  }
}
