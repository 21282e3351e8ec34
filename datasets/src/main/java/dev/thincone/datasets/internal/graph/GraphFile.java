package dev.thincone.datasets.internal.graph;

import dev.thincone.datasets.Graph;
import java.util.List;

/**
 * A graph as it was read.
 *
 * @param notes what the user should know: records that were skipped or merged, and guesses
 */
public record GraphFile(Graph graph, List<String> notes) {}
