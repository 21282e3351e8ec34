package dev.thincone.core.internal.driver;

import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import java.util.Arrays;
import java.util.stream.Stream;

/** The algorithms that a solve can go through. Checkpoints store the constants' names. */
public enum StageName {
  /** Exact reductions of a graph, when they leave nothing to solve. */
  GRAPH_REDUCTION(Method.LOWRANK, "graph-reduction"),
  /** The mixing method, for a fixed diagonal. */
  MIXING(Method.LOWRANK, "mixing"),
  /** Coordinate descent on the rows of U, for the shape of Lovász's ϑ. */
  THETA_DESCENT(Method.LOWRANK, "theta-descent"),

  /** Coordinate descent on the rows of U, for sparse constraints of any shape. */
  ROW_SWEEPS(Method.LOWRANK, "row-sweeps"),
  /** Alternating least squares, for exact completion. */
  ALS(Method.LOWRANK, "als"),
  /** Alternating ridge regression, for regularised completion. */
  RIDGE(Method.LOWRANK, "ridge"),
  /** The general low-rank engine, for as long as the rank of a ϑ problem looks low. */
  RANK_PROBE(Method.LOWRANK, "burer-monteiro"),
  /** The general low-rank engine. */
  BURER_MONTEIRO(Method.LOWRANK, "burer-monteiro"),
  /** The general low-rank engine on the data as given, without the points of earlier stages. */
  RESTART(Method.LOWRANK, "burer-monteiro"),
  /** The augmented Lagrangian on a manifold of factors, with trust-region Newton steps. */
  TRUST_REGION(Method.LOWRANK, "trust-region"),

  HALLAR(Method.HALLAR, "hallar"),
  IPM(Method.IPM, "ipm"),
  /** The interior-point method once more, on a form that is scaled around its best point. */
  IPM_RESCALED(Method.IPM, "ipm-rescaled"),

  /** The central path of the problem with its large sparse blocks split into cliques. */
  IPM_CHORDAL(Method.IPM, "ipm-chordal"),
  SSN(Method.SSN, "ssn"),
  ASNCG(Method.ASNCG, "asncg"),
  ADMM(Method.ADMM, "admm"),
  DSABD(Method.DSABD, "dsabd"),
  PDLS(Method.PDLS, "pdls");

  private final Method method;
  private final String label;

  StageName(Method method, String label) {
    this.method = method;
    this.label = label;
  }

  /** The stage that stands for a method; for {@code AUTO}, for its first choice on any cone. */
  public static StageName mainOf(Method method) {
    return switch (method) {
      case LOWRANK -> BURER_MONTEIRO;
      case HALLAR -> HALLAR;
      case AUTO, IPM -> IPM;
      case SSN -> SSN;
      case ASNCG -> ASNCG;
      case ADMM -> ADMM;
      case DSABD -> DSABD;
      case PDLS -> PDLS;
    };
  }

  /** The stage of a solution that the judge has made. */
  public static StageName of(Solution solution) {
    return Stream.concat(Stream.of(mainOf(solution.method())), Arrays.stream(values()))
        .filter(stage -> stage.label.equals(solution.stage()))
        .findFirst()
        .orElseThrow();
  }

  /** The method that the stage belongs to. */
  public Method method() {
    return method;
  }

  /** The name in reports and JSON. */
  public String label() {
    return label;
  }
}
