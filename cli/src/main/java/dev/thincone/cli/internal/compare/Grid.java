package dev.thincone.cli.internal.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A table of text cells, whose first row is the header. */
record Grid(List<List<String>> rows) {
  /** Columns padded with blanks; those from {@code firstRight} on are aligned to the right. */
  String toText(int firstRight) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow());
    var text = new StringJoiner(System.lineSeparator());
    for (List<String> row : rows) {
      var line = new StringJoiner("  ");
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.add(c < firstRight ? row.get(c) + padding : padding + row.get(c));
      }
      text.add(line.toString().stripTrailing());
    }
    return text.toString();
  }

  String toMarkdown() {
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(1, Collections.nCopies(rows.get(0).size(), "---"));
    return lines.stream()
        .map(
            row ->
                row.stream()
                    .map(cell -> cell.replace("|", "\\|"))
                    .collect(Collectors.joining(" | ", "| ", " |\n")))
        .collect(Collectors.joining());
  }
}
