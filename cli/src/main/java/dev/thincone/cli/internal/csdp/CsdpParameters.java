package dev.thincone.cli.internal.csdp;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** The settings of {@code param.csdp} that mean something here. The others are accepted. */
public final class CsdpParameters {
  private static final Map<String, Double> DEFAULTS =
      Map.of(
          "axtol",
          1e-8,
          "atytol",
          1e-8,
          "objtol",
          1e-8,
          "pinftol",
          1e8,
          "dinftol",
          1e8,
          "usexzgap",
          1.0,
          "printlevel",
          1.0);

  private static final Set<String> IGNORED =
      Set.of(
          "maxiter",
          "minstepfrac",
          "maxstepfrac",
          "minstepp",
          "minstepd",
          "tweakgap",
          "affine",
          "perturbobj",
          "fastmode");

  private final Map<String, Double> values = new HashMap<>(DEFAULTS);

  /** Reads the file if there is one, and reports each line that it skips. */
  public CsdpParameters(Path file, Consumer<String> complaints) throws IOException {
    for (String line :
        Files.isRegularFile(file)
            ? Files.readAllLines(file, StandardCharsets.ISO_8859_1)
            : List.<String>of()) {
      String[] sides = line.split("=", 2);
      String name = sides[0].strip().toLowerCase(Locale.ROOT);
      if (line.isBlank() || IGNORED.contains(name)) {
        continue;
      }
      String number = sides.length == 2 ? sides[1].strip() : "";
      if (DEFAULTS.containsKey(name)
          && number.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
        values.put(name, Double.parseDouble(number));
      } else {
        complaints.accept("param.csdp: skipping the line '" + line.strip() + "'");
      }
    }
  }

  public double get(String name) {
    return Objects.requireNonNull(values.get(name));
  }
}
