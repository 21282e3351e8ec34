package dev.thincone.bench;

import dev.thincone.Completion;
import dev.thincone.MaxCut;
import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.ProblemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A Thincone command and its input, written {@code COMMAND=INPUT}.
 *
 * @param input an absolute path, or {@code hamming:D}
 */
record Instance(String command, String input) {
  private static final String HAMMING = "hamming:";

  /** Peers need theta's objective spelled out, which beyond this order is over 500 MB of text. */
  private static final int MAX_DENSE_ORDER = 8192;

  static Instance parse(String argument) {
    int sign = argument.indexOf('=');
    Checks.that(sign > 0, "an instance must read COMMAND=INPUT", argument);
    String input = argument.substring(sign + 1);
    return new Instance(
        argument.substring(0, sign),
        input.startsWith(HAMMING) ? input : Path.of(input).toAbsolutePath().toString());
  }

  String label() {
    return command + " " + input.replaceFirst(".*[/\\\\]", "").replaceFirst("\\..*", "");
  }

  /** The same semidefinite program, unless an SDPA file cannot reasonably hold it. */
  Optional<Problem> forPeers() throws IOException {
    return switch (command) {
      case "solve" ->
          Optional.of(ProblemFiles.read(Path.of(input)))
              .filter(
                  problem ->
                      ProblemData.of(problem).isSemidefinite() && problem.traceBound().isEmpty());
      case "maxcut" -> Optional.of(MaxCut.of(graph()).problem());
      case "theta" ->
          Optional.of(graph())
              .filter(graph -> graph.vertexCount() <= MAX_DENSE_ORDER)
              .map(Instance::conventionalTheta);
      case "complete" -> Optional.of(Completion.of(Observations.read(Path.of(input))).problem());
      default -> Optional.empty();
    };
  }

  /**
   * Theta as SDPLIB states it: the trace first, and entries of 1. Low-rank peers are tuned on that
   * form, and can be several times slower on an equivalent one.
   */
  private static Problem conventionalTheta(Graph graph) {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, graph.vertexCount());
    double[] ones = new double[graph.vertexCount()];
    Arrays.fill(ones, 1);
    builder.addObjectiveRankOne(block, 1, ones);
    int trace = builder.addRow(Relation.EQUAL, 1);
    IntStream.range(0, ones.length).forEach(v -> builder.addEntry(trace, block, v, v, 1));
    for (int e = 0; e < graph.edgeCount(); e++) {
      builder.addEntry(builder.addRow(Relation.EQUAL, 0), block, graph.from(e), graph.to(e), 1);
    }
    return builder.build();
  }

  private Graph graph() throws IOException {
    return input.startsWith(HAMMING)
        ? Graph.hamming(Integer.parseInt(input.substring(HAMMING.length())))
        : Graph.read(Path.of(input));
  }
}
