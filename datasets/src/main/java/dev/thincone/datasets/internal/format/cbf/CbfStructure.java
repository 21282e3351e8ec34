package dev.thincone.datasets.internal.format.cbf;

import dev.thincone.datasets.internal.io.IntList;

/**
 * The sizes that a CBF file declares before its data; filled as the file is read.
 *
 * @param matrixVariables the order of each PSDVAR
 * @param matrixConstraints the order of each PSDCON
 */
record CbfStructure(
    CbfChunks variables,
    IntList matrixVariables,
    CbfChunks constraints,
    IntList matrixConstraints) {
  CbfStructure() {
    this(new CbfChunks(), new IntList(), new CbfChunks(), new IntList());
  }
}
