package dev.thincone.core;

import java.util.Locale;

/** The library behind dense eigendecompositions and products. */
public enum Backend {
  /** Java for matrices too small to repay loading a library, else the best native one. */
  AUTO,
  /** netlib's BLAS and LAPACK bindings, on OpenBLAS. */
  NETLIB,
  /** The OpenBLAS that ND4J runs on, through its JavaCPP bindings. */
  ND4J,
  /** Pure Java: available everywhere, and slow on large matrices. */
  JAVA;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
