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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The settings of {@code param.csdp} that Thincone honours. CSDP's others are accepted and ignored.
 */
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

  /** A value, and the start of any remark after it. A decimal comma does not pass for a remark. */
  private static final Pattern LEADING_NUMBER =
      Pattern.compile("\\s*+(\\+?(?>\\d+\\.?\\d*|\\.\\d+)(?>[eEdD][-+]?\\d+)?+)(?![eE.]|,\\d)");

  private final Map<String, Double> values = new HashMap<>(DEFAULTS);

  /** Reads the file if there is one, and reports each line that it skips. */
  public CsdpParameters(Path file, Consumer<String> complaints) throws IOException {
    for (String line :
        Files.isRegularFile(file)
            ? Files.readAllLines(file, StandardCharsets.ISO_8859_1)
            : List.<String>of()) {
      String[] sides = line.split("=", 2);
      String name = sides[0].strip().toLowerCase(Locale.ROOT);
      if (line.isBlank() || name.startsWith("#") || IGNORED.contains(name)) {
        continue;
      }
      Matcher number = LEADING_NUMBER.matcher(sides.length == 2 ? sides[1] : "");
      if (DEFAULTS.containsKey(name) && number.lookingAt()) {
        values.put(name, Double.parseDouble(number.group(1).replaceFirst("[dD]", "e")));
      } else {
        complaints.accept("param.csdp: skipping the line '" + line.strip() + "'");
      }
    }
  }

  public double get(String name) {
    return Objects.requireNonNull(values.get(name));
  }
}
