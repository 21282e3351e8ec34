package dev.thincone.cli.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.thincone.PathStep;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The steps of a regularisation path, as a table or a JSON array.
 *
 * @param searched whether they are the loose solves of a search, measured on its validation entries
 * @param chosen the weight of the answer
 */
public record PathTable(List<PathStep> steps, boolean searched, double chosen)
    implements Report.Section {
  /** A JSON key, which is also the heading, with the format of a cell. */
  private record Column(String key, String format, Function<PathStep, Object> value) {
    String cell(PathStep step) {
      Object content = value.apply(step);
      return format.isEmpty()
          ? Report.text(key, content)
          : String.format(Locale.ROOT, format, content);
    }
  }

  /** Whether the steps were measured on entries that they did not fit. */
  public boolean hasHeldOutError() {
    return !Double.isNaN(steps.get(0).heldOutRmse());
  }

  /** The name of those entries. */
  public String heldOutName() {
    return searched ? "validation" : "holdout";
  }

  /** A search shows no status, since its solves are not held to the user's tolerance. */
  private List<Column> columns() {
    var status = new Column("status", "", step -> step.status().label());
    var heldOut = new Column(heldOutName() + "_rmse", "%.5g", PathStep::heldOutRmse);
    return Stream.of(
            new Column("regularization", "", PathStep::regularization),
            status,
            new Column("rank", "", PathStep::rank),
            new Column("primal_objective", "%.7g", PathStep::objective),
            new Column("gap", "", PathStep::gap),
            new Column("training_rmse", "%.5g", PathStep::trainingRmse),
            heldOut,
            new Column("passes", "", PathStep::passes),
            new Column("seconds", "%.2f", PathStep::seconds))
        .filter(column -> !(searched && column.equals(status)))
        .filter(column -> hasHeldOutError() || !column.equals(heldOut))
        .toList();
  }

  @Override
  public String toText() {
    List<Column> columns = columns();
    Stream<String> rows =
        steps.stream()
            .map(
                step ->
                    line(columns, column -> column.cell(step))
                        + (searched && step.regularization() == chosen ? "  chosen" : ""));
    return Stream.concat(Stream.of(line(columns, column -> column.key().replace('_', ' '))), rows)
        .collect(Collectors.joining(System.lineSeparator()));
  }

  private String line(List<Column> columns, Function<Column, String> content) {
    return columns.stream()
        .map(column -> String.format(Locale.ROOT, "%" + width(column) + "s", content.apply(column)))
        .collect(Collectors.joining("  "));
  }

  private int width(Column column) {
    return steps.stream()
        .mapToInt(step -> column.cell(step).length())
        .reduce(column.key().length(), Math::max);
  }

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    json.writeStartArray();
    for (PathStep step : steps) {
      json.writeStartObject();
      for (Column column : columns()) {
        Object value = column.value().apply(step);
        boolean finite = !(value instanceof Double number) || Double.isFinite(number);
        json.writeObjectField(column.key(), finite ? value : null);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
