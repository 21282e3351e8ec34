package dev.thincone.cli.internal.tools;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.peers.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Pairs problems with other solvers' outputs. In folders, an output's name holds its problem's. */
final class ComparisonBatch {
  private static final String PROBLEM_NAME = ".*\\.(dat-s|cbf|mps|qps|hslr|mat)";

  /** The files that were found in folders, and so need not be outputs. */
  private final Set<Path> found = new HashSet<>();

  private final Map<Path, List<Path>> outputsOf = new LinkedHashMap<>();

  ComparisonBatch(Path problems, List<Path> places) throws IOException {
    boolean single = !Files.isDirectory(problems);
    List<Path> outputs = new ArrayList<>();
    for (Path place : places.isEmpty() && !single ? List.of(problems) : places) {
      List<Path> files = Files.isDirectory(place) ? walk(place) : List.of(place);
      if (Files.isDirectory(place)) {
        found.addAll(files);
        List<Path> named = files.stream().filter(file -> names(file, problems)).toList();
        files = single && !named.isEmpty() ? named : files;
      }
      outputs.addAll(files);
    }
    if (single) {
      outputsOf.put(problems, outputs);
      return;
    }
    List<Path> candidates = problemsIn(problems);
    for (Path output : outputs) {
      Optional<Path> owner =
          candidates.stream()
              .filter(problem -> names(output, problem))
              .max(Comparator.comparingInt(problem -> stem(problem).length()));
      if (owner.isPresent() && !candidates.contains(output)) {
        outputsOf.computeIfAbsent(owner.get(), problem -> new ArrayList<>()).add(output);
      } else if (!found.contains(output)) {
        throw new InputException(output, "its name holds that of no problem in " + problems);
      }
    }
  }

  /** Each problem that has outputs, with them. */
  Map<Path, List<Path>> outputsOf() {
    return outputsOf;
  }

  /** Whether the user named this file, and not only its folder. */
  boolean isNamed(Path output) {
    return !found.contains(output);
  }

  /** A file's name without its extensions. */
  static String stem(Path file) {
    return InputFiles.baseName(file).replaceFirst("\\.[^.]*$", "");
  }

  /** A MAT file may also be a saved result. */
  private static List<Path> problemsIn(Path folder) throws IOException {
    List<Path> problems = new ArrayList<>();
    for (Path file : walk(folder)) {
      String name = InputFiles.baseName(file);
      if (name.matches(PROBLEM_NAME)
          && (!name.endsWith(".mat") || OutputFiles.read(file).isEmpty())) {
        problems.add(file);
      }
    }
    return problems;
  }

  private static boolean names(Path output, Path problem) {
    return InputFiles.baseName(output)
        .matches("(.*[-_. ])?" + Pattern.quote(stem(problem)) + "([-_. ].*)?");
  }

  private static List<Path> walk(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
