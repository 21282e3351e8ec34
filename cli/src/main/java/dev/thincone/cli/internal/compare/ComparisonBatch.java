package dev.thincone.cli.internal.compare;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.ProblemFormat;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.peers.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Pairs problems with other solvers' outputs. Among several problems, an output belongs to the one
 * whose name it holds. Every file is looked at before the first solve.
 */
public final class ComparisonBatch {
  private static final String SOLVERS = "SDPT3, MOSEK, SeDuMi, CSDP, SDPA or SDPLR";

  private final Map<Path, List<Path>> outputsOf = new LinkedHashMap<>();
  private final List<Path> unmatched = new ArrayList<>();
  private final List<Path> skipped = new ArrayList<>();

  /** How many of the problems have each stem. */
  private final Map<String, Integer> stemCounts = new HashMap<>();

  /**
   * Sorts the arguments of the command.
   *
   * @param first a problem, or a folder of them
   * @param rest outputs and folders of them; further problem files may be among them
   */
  public ComparisonBatch(Path first, List<Path> rest) throws IOException {
    boolean inFolder = Files.isDirectory(first);
    List<Path> problems = new ArrayList<>();
    for (Path file : inFolder ? walk(first) : List.of(first)) {
      if (!inFolder || isProblem(file)) {
        problems.add(file);
      }
    }
    List<Path> places = new ArrayList<>();
    for (Path place : rest) {
      (!Files.isDirectory(place) && isProblem(place) ? problems : places).add(place);
    }
    problems.forEach(problem -> outputsOf.put(problem, new ArrayList<>()));
    outputsOf.keySet().forEach(problem -> stemCounts.merge(stem(problem), 1, Integer::sum));
    for (Path place : places.isEmpty() && inFolder ? List.of(first) : places) {
      if (Files.isDirectory(place)) {
        addFolder(place, !inFolder && problems.size() == 1);
      } else {
        addNamed(place, !inFolder && problems.size() == 1);
      }
    }
  }

  /** Each problem, with its outputs, if any. */
  public Map<Path, List<Path>> outputsOf() {
    return outputsOf;
  }

  /** The outputs in folders that belong to no problem. */
  public List<Path> unmatched() {
    return unmatched;
  }

  /** The files in folders that have a problem's name, but are no solver's output. */
  public List<Path> skipped() {
    return skipped;
  }

  /** The problem's name in a table: its stem, or its whole path if another has the same stem. */
  public String title(Path problem) {
    return stemCounts.getOrDefault(stem(problem), 0) > 1
        ? problem.toString()
        : String.valueOf(problem.getFileName())
            .replaceFirst("(?i)(\\.sdpt3)?\\.[^.]*?(\\.gz)?$", "");
  }

  private void addNamed(Path output, boolean single) throws IOException {
    if (OutputFiles.read(output).isEmpty()) {
      throw new InputException(output, "is no log or solution of " + SOLVERS);
    }
    List<Path> owners = single ? List.copyOf(outputsOf.keySet()) : ownersOf(output);
    if (owners.size() != 1) {
      throw new InputException(
          output,
          owners.isEmpty()
              ? "its name holds that of none of the problems"
              : "its name fits several problems: " + owners);
    }
    assign(output, owners.get(0));
  }

  /** A single problem takes all the outputs of a folder in which none has its name. */
  private void addFolder(Path folder, boolean single) throws IOException {
    List<Path> files = walk(folder).stream().filter(file -> !outputsOf.containsKey(file)).toList();
    boolean takesAll = single && files.stream().allMatch(file -> ownersOf(file).isEmpty());
    for (Path file : files) {
      List<Path> owners = takesAll ? List.copyOf(outputsOf.keySet()) : ownersOf(file);
      if (owners.size() == 1) {
        if (OutputFiles.read(file).isEmpty()) {
          skipped.add(file);
        } else {
          assign(file, owners.get(0));
        }
      } else if (isOutput(file)) {
        unmatched.add(file);
      }
    }
  }

  private void assign(Path output, Path problem) {
    Objects.requireNonNull(outputsOf.get(problem)).add(output);
  }

  /**
   * The problems whose names the output holds. The longest name wins; among equal ones, the problem
   * whose extension it also holds, and then the one in its own folder.
   */
  private List<Path> ownersOf(Path output) {
    String name = InputFiles.baseName(output);
    List<Path> named =
        outputsOf.keySet().stream().filter(problem -> holds(name, stem(problem))).toList();
    Comparator<Path> fit =
        Comparator.comparingInt((Path problem) -> stem(problem).length())
            .thenComparing(problem -> holds(name, InputFiles.baseName(problem)))
            .thenComparing(problem -> Objects.equals(problem.getParent(), output.getParent()));
    return named.stream()
        .filter(problem -> fit.compare(problem, Collections.max(named, fit)) == 0)
        .toList();
  }

  private static boolean holds(String name, String part) {
    return name.contains(part) && name.matches("(.*[-_. ])?" + Pattern.quote(part) + "([-_. ].*)?");
  }

  private static String stem(Path file) {
    return InputFiles.baseName(file).replaceFirst("(\\.sdpt3)?\\.[^.]*$", "");
  }

  /** A name that ends in .mat or .dat may also be that of a result. */
  private static boolean isProblem(Path file) throws IOException {
    String name = InputFiles.baseName(file);
    if (name.endsWith(".mat")) {
      return ProblemFormat.isProblemInMat(file);
    }
    return ProblemFormat.named(file).isPresent()
        && (!name.endsWith(".dat") || OutputFiles.read(file).isEmpty());
  }

  /** A stray file that cannot be read is no output, and must not stop the comparison. */
  private static boolean isOutput(Path file) throws IOException {
    try {
      return !isProblem(file) && !OutputFiles.read(file).isEmpty();
    } catch (InputException unreadable) {
      return false;
    }
  }

  private static List<Path> walk(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
