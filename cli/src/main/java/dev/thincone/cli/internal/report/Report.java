package dev.thincone.cli.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A command's result, as named values that print as a summary or as JSON. */
public final class Report {
  /** The key of a number that is printed in full, since rounding it could make it false. */
  public static final String CERTIFIED_BOUND = "certified_bound";

  private static final int OBJECTIVE_DIGITS = 9;
  private static final int FEWEST_DIGITS = 3;
  private static final int SECONDS_DIGITS = 3;
  private static final int LABEL_WIDTH = 20;

  private final Map<String, Object> values = new LinkedHashMap<>();

  /** A value with a layout of its own, such as a table. As text it comes before the summary. */
  interface Section {
    String toText();

    void writeTo(JsonGenerator json) throws IOException;
  }

  public static Report of(Solution solution) {
    return new Report().add("status", solution.status().label()).withMeasures(solution.measures());
  }

  public static Report of(Problem problem, Solution solution) {
    return new Report()
        .add("status", solution.status().label())
        .withMeasures(problem, solution.measures());
  }

  /** The report of a solve that never began. */
  public static Report withoutPoint(Status status, Method method, double seconds) {
    var report = new Report().add("status", status.label());
    Stream.of("primal_objective", "dual_objective", "primal_residual", "dual_residual", "gap")
        .forEach(key -> report.add(key, Double.NaN));
    return report.add("method", method.label()).add("rank", 0).add("seconds", seconds);
  }

  /** Adds a string, number, boolean or {@link Section} under its JSON key. */
  public Report add(String key, Object value) {
    values.put(key, value);
    return this;
  }

  private Report withMeasures(Measures measures) {
    add("primal_objective", measures.primalObjective());
    add("dual_objective", measures.dualObjective());
    add("primal_residual", measures.primalResidual());
    add("dual_residual", measures.dualResidual());
    add("gap", measures.gap());
    measures.objection().ifPresent(text -> add("objection", text));
    return this;
  }

  public Report withMeasures(Problem problem, Measures measures) {
    withMeasures(measures);
    problem
        .traceBound()
        .ifPresent(
            bound ->
                add("trace_bound", bound).add("trace_bound_active", measures.traceBoundActive()));
    return this;
  }

  public Report withEffort(Solution solution) {
    return add("method", solution.method().label())
        .add("stage", solution.stage())
        .add("rank", solution.rank())
        .add("iterations", solution.iterations())
        .add("newton_steps", solution.newtonSteps())
        .add("passes", solution.passes())
        .add("seconds", solution.seconds());
  }

  public String toText() {
    var lines = new StringJoiner(System.lineSeparator());
    for (Object value : values.values()) {
      if (value instanceof Section section) {
        lines.add(section.toText()).add("");
      }
    }
    values.forEach(
        (key, value) -> {
          if (value instanceof Section) {
            return;
          }
          String label = key.replace('_', ' ');
          lines.add(
              label
                  + " ".repeat(Math.max(1, LABEL_WIDTH - label.length()))
                  + supportedText(key, value));
        });
    return lines.toString();
  }

  /** An objective is shown to the last decimal place that the gap and the residuals leave sure. */
  private String supportedText(String key, Object value) {
    double primal = number("primal_objective");
    double residual = Math.max(number("primal_residual"), number("dual_residual"));
    double doubt =
        Math.max(
            Math.abs(primal - number("dual_objective")),
            Double.isNaN(residual) ? 0 : residual * Math.abs(primal));
    if (!key.matches("(primal|dual)_objective")
        || !(doubt > 0 && Double.isFinite(doubt))
        || number(key) == 0) {
      return text(key, value);
    }
    double digits =
        Math.floor(Math.log10(Math.abs(number(key)))) + 1 - Math.ceil(Math.log10(doubt));
    var precision =
        new MathContext((int) Math.max(FEWEST_DIGITS, Math.min(OBJECTIVE_DIGITS, digits)));
    return text(key, new BigDecimal(number(key)).round(precision).doubleValue());
  }

  private double number(String key) {
    return values.get(key) instanceof Double number ? number : Double.NaN;
  }

  /** Adds to the line {@code note}, after what it holds. */
  public Report addNote(String note) {
    values.merge("note", note, (earlier, later) -> earlier + "; " + later);
    return this;
  }

  public String toJson() throws IOException {
    var text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      for (Map.Entry<String, Object> entry : values.entrySet()) {
        if (entry.getValue() instanceof Section section) {
          json.writeFieldName(entry.getKey());
          section.writeTo(json);
          continue;
        }
        boolean finite = !(entry.getValue() instanceof Double number) || Double.isFinite(number);
        json.writeObjectField(entry.getKey(), finite ? entry.getValue() : null);
      }
      json.writeEndObject();
    }
    return text.toString();
  }

  public static String text(String key, Object value) {
    if (value instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    if (!(value instanceof Double number)
        || !Double.isFinite(number)
        || key.equals(CERTIFIED_BOUND)) {
      return value.toString();
    }
    if (key.matches(".*residual|.*error|gap|stationarity")) {
      return number == 0 ? "0" : String.format(Locale.ROOT, "%.1e", number);
    }
    var digits = new MathContext(key.equals("seconds") ? SECONDS_DIGITS : OBJECTIVE_DIGITS);
    BigDecimal rounded = new BigDecimal(number).round(digits).stripTrailingZeros();
    return rounded.scale() < 0 && Math.abs(number) < 1e15
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
