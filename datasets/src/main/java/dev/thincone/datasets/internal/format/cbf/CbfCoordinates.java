package dev.thincone.datasets.internal.format.cbf;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.Places;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.Arrays;
import java.util.Optional;

/**
 * One of CBF's lists of coordinates, sorted. Every kind has the same keys; those that its lines do
 * not give are zero.
 */
final class CbfCoordinates {
  /** The lists, named by keyword, with the indices that start each line. */
  enum Kind {
    OBJACOORD(Index.VAR),
    OBJFCOORD(Index.PSDVAR),
    ACOORD(Index.CON, Index.VAR),
    FCOORD(Index.CON, Index.PSDVAR),
    BCOORD(Index.CON),
    HCOORD(Index.PSDCON, Index.VAR),
    DCOORD(Index.PSDCON);

    private final Index first;
    private final Index last;

    Kind(Index only) {
      this(only, only);
    }

    Kind(Index first, Index last) {
      this.first = first;
      this.last = last;
    }

    private boolean isMatrix() {
      return first == Index.PSDCON || last == Index.PSDVAR;
    }
  }

  /** What an index counts, and the key that holds it. */
  private enum Index {
    CON(CONSTRAINT, "the constraint's index"),
    PSDCON(CONSTRAINT, "the matrix constraint's index"),
    PSDVAR(MATRIX_VARIABLE, "the matrix variable's index"),
    VAR(VARIABLE, "the variable's index");

    private final int key;
    private final String description;

    Index(int key, String description) {
      this.key = key;
      this.description = description;
    }
  }

  /** The keys in order of significance, which gives each block its entries by (row, i, j). */
  static final int CONSTRAINT = 0;

  static final int MATRIX_VARIABLE = 1;
  static final int SMALLER = 2;
  static final int LARGER = 3;
  static final int VARIABLE = 4;
  private static final int KEYS = 5;

  private final Kind kind;
  private final TextInput input;
  private final CbfStructure structure;
  private final Places places;
  private final DoubleList values = new DoubleList();
  private int[] order = {};

  CbfCoordinates(Kind kind, TextInput input, CbfStructure structure) {
    this.kind = kind;
    this.input = input;
    this.structure = structure;
    places = new Places(input, KEYS);
  }

  /** Reads the lines that follow the keyword. */
  void read() throws InputException {
    input.requireLine("the number of coordinates");
    int count = input.integer("the number of coordinates", 0, Limits.COUNT);
    input.requireEndOfLine();
    String expected = "one of the " + count + " coordinates of " + kind;
    int[] place = new int[KEYS];
    for (int t = 0; t < count; t++) {
      input.requireLine(expected);
      readPlace(place);
      values.add(input.number("the coordinate's value"));
      input.requireEndOfLine();
      places.add(place);
    }
    order = places.distinctOrder(entry -> "coordinate in " + kind);
  }

  int size() {
    return order.length;
  }

  /** One key of the coordinate that is at t in sorted order. */
  int key(int t, int key) {
    return places.key(order[t], key);
  }

  double value(int t) {
    return values.get(order[t]);
  }

  /** The kind that a keyword starts, if it starts one. */
  static Optional<Kind> kindOf(String keyword) {
    return Arrays.stream(Kind.values()).filter(kind -> kind.name().equals(keyword)).findAny();
  }

  private void readPlace(int[] place) throws InputException {
    place[kind.first.key] = readIndex(kind.first);
    if (kind.last != kind.first) {
      place[kind.last.key] = readIndex(kind.last);
    }
    if (kind.isMatrix()) {
      int size =
          kind.first == Index.PSDCON
              ? structure.matrixConstraints().get(place[CONSTRAINT])
              : structure.matrixVariables().get(place[MATRIX_VARIABLE]);
      int i = input.integer("the row index", 0, size - 1);
      int j = input.integer("the column index", 0, size - 1);
      place[SMALLER] = Math.min(i, j);
      place[LARGER] = Math.max(i, j);
    }
  }

  private int readIndex(Index index) throws InputException {
    int count =
        switch (index) {
          case CON -> structure.constraints().total();
          case PSDCON -> structure.matrixConstraints().size();
          case PSDVAR -> structure.matrixVariables().size();
          case VAR -> structure.variables().total();
        };
    if (count == 0) {
      throw input.error(kind + " refers to " + index + ", but none is declared before it");
    }
    return input.integer(index.description, 0, count - 1);
  }
}
