package dev.thincone.datasets.internal.format.mps;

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
  ENDATA;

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
