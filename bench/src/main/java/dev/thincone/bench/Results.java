package dev.thincone.bench;

import dev.thincone.cli.Profile;
import dev.thincone.core.internal.problem.Checks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Timings, which may be gathered over several runs, and the tables that they make. */
final class Results {
  /** Ratios are averaged where the fastest peer needs this long; below, start-up decides. */
  private static final double SUBSTANTIAL = 3;

  /** A longer table shows only the rows on which a solver needs that long, or Thincone fails. */
  private static final int MAX_ROWS = 30;

  private static final String BEGIN = "<!-- bench/run begins -->\n";
  private static final String END = "<!-- bench/run ends -->";

  private final Map<String, Map<String, Timing>> byInstance = new LinkedHashMap<>();

  /** Adds a timing, in place of any by that solver on that instance. */
  void add(Timing timing) {
    byInstance
        .computeIfAbsent(timing.instance(), key -> new LinkedHashMap<>())
        .put(timing.solver(), timing);
  }

  void load(Path file) throws IOException {
    Files.readAllLines(file).stream().map(Timing::parse).forEach(this::add);
  }

  void save(Path file) throws IOException {
    Files.write(
        file,
        races().stream().flatMap(race -> race.timings().stream()).map(Timing::toLine).toList());
  }

  /** One table for each command. */
  String markdown() {
    Map<String, List<Race>> byCommand = new LinkedHashMap<>();
    for (Race race : races()) {
      byCommand
          .computeIfAbsent(race.ours().instance().split(" ", 2)[0], key -> new ArrayList<>())
          .add(race);
    }
    return byCommand.values().stream()
        .map(races -> table(races) + "\n" + summary(races) + "\n")
        .collect(Collectors.joining("\n"));
  }

  /** Puts the tables between a page's two marks. */
  void insertInto(Path page) throws IOException {
    String text = Files.readString(page);
    int from = text.indexOf(BEGIN);
    int to = text.indexOf(END);
    Checks.that(
        from >= 0 && to > from, "the page must have " + BEGIN.strip() + " and " + END, page);
    Files.writeString(
        page, text.substring(0, from) + BEGIN + "\n" + markdown() + "\n" + text.substring(to));
  }

  /** Draws the performance profile of the instances that every solver was run on. */
  void drawProfile(Path file) throws IOException {
    List<String> solvers = solvers(races());
    List<Race> complete =
        races().stream().filter(race -> race.timings().size() == solvers.size()).toList();
    var profile = new Profile();
    for (Race race : complete) {
      race.timings()
          .forEach(
              timing ->
                  profile.add(
                      timing.instance(), timing.solver(), timing.seconds(), timing.counts()));
    }
    profile.write(file);
  }

  private List<Race> races() {
    return byInstance.values().stream()
        .map(timings -> new Race(List.copyOf(timings.values())))
        .toList();
  }

  private static List<String> solvers(List<Race> races) {
    return races.stream()
        .flatMap(race -> race.timings().stream())
        .map(Timing::solver)
        .distinct()
        .toList();
  }

  private static String table(List<Race> races) {
    List<String> solvers = solvers(races);
    var text = new StringBuilder("| Instance | " + String.join(" | ", solvers) + " | Ratio |\n");
    text.append("| --- ".repeat(solvers.size() + 2)).append("|\n");
    for (Race race : races) {
      if (races.size() <= MAX_ROWS
          || !race.ours().counts()
          || race.timings().stream().anyMatch(timing -> timing.seconds() >= SUBSTANTIAL)) {
        text.append("| ").append(race.ours().instance());
        solvers.forEach(solver -> text.append(" | ").append(race.cell(solver)));
        text.append(" | ").append(ratio(race.ratio(), race.isBound())).append(" |\n");
      }
    }
    return text.toString();
  }

  private static String summary(List<Race> races) {
    List<Race> substantial =
        races.stream()
            .filter(race -> race.rival().filter(peer -> peer.seconds() >= SUBSTANTIAL).isPresent())
            .toList();
    double mean =
        Math.exp(
            substantial.stream()
                .mapToDouble(race -> Math.log(race.ratio()))
                .average()
                .orElse(Double.NaN));
    double lag =
        races.stream()
            .mapToDouble(
                race ->
                    race.rival().map(peer -> race.ours().seconds() - peer.seconds()).orElse(0.0))
            .max()
            .orElse(0);
    String totals =
        solvers(races).stream()
            .map(solver -> String.format(Locale.ROOT, "%s %.0f s", solver, total(races, solver)))
            .collect(Collectors.joining(", "));
    return (substantial.isEmpty()
            ? ""
            : String.format(
                Locale.ROOT,
                "On the %d where the fastest peer needs %.0f s, the ratio's geometric mean is %s.%n",
                substantial.size(),
                SUBSTANTIAL,
                ratio(mean, substantial.stream().anyMatch(Race::isBound))))
        + (lag > 0 ? String.format(Locale.ROOT, "Thincone is at most %.2f s behind. ", lag) : "")
        + (races.size() > MAX_ROWS ? "All " + races.size() + " take: " + totals + "." : "");
  }

  private static double total(List<Race> races, String solver) {
    return races.stream()
        .flatMap(race -> race.timings().stream())
        .filter(timing -> timing.solver().equals(solver))
        .mapToDouble(Timing::seconds)
        .sum();
  }

  private static String ratio(double value, boolean bound) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%s%.1f", bound ? ">" : "", value);
  }
}
