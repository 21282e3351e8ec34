package dev.thincone.datasets.internal.csv;

import java.util.List;

/**
 * One row of a table.
 *
 * @param line the line on which it ends
 */
public record CsvRow(List<String> cells, long line) {
  /** A cell, which is empty if the row ends before it. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  int size() {
    return cells.size();
  }

  /** The number of cells, without empty ones at the end. */
  int filled() {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  /** The number of empty cells at the start. */
  int indent() {
    return (int) cells.stream().takeWhile(String::isEmpty).count();
  }

  /** Whether no cell holds a number, or a mark in place of one. */
  boolean isText() {
    return cells.stream().allMatch(cell -> cell.isEmpty() || Cells.isWord(cell));
  }

  /** The row without its first cells. */
  CsvRow from(int column) {
    return column == 0 ? this : new CsvRow(cells.subList(Math.min(column, size()), size()), line);
  }
}
