package dev.thincone.datasets.internal.format.mps;

import java.util.Arrays;
import java.util.Optional;

/** The supported sections of MPS and QPS, named by keyword. */
enum MpsSection {
  NAME,
  OBJSENSE,
  OBJNAME,
  ROWS,
  COLUMNS,
  RHS,
  RANGES,
  BOUNDS,
  QUADOBJ,
  QMATRIX,
  QSECTION,
  CSECTION,
  ENDATA;

  /** The section of a keyword in upper case. */
  static Optional<MpsSection> named(String keyword) {
    return Arrays.stream(values()).filter(known -> known.name().equals(keyword)).findAny();
  }

  /** Whether a title, a row's name or a remark may follow the keyword on its line. */
  boolean allowsTrailingText() {
    return this == NAME || this == QSECTION || this == ENDATA;
  }

  boolean isQuadratic() {
    return this == QUADOBJ || this == QMATRIX || this == QSECTION;
  }

  /** Why another keyword is refused. */
  static String refusal(String keyword) {
    return switch (keyword) {
      case "QCMATRIX" -> "quadratic constraints (QCMATRIX) are not supported";
      case "SOS", "SETS" -> "special ordered sets (" + keyword + ") are not supported";
      case "INDICATORS" -> "indicator constraints (INDICATORS) are not supported";
      default ->
          "the section "
              + MpsCard.quoted(keyword)
              + " is not supported; if this is data, start the line with a blank";
    };
  }
}
