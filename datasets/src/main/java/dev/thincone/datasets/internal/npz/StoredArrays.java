package dev.thincone.datasets.internal.npz;

import java.io.Closeable;
import java.io.IOException;

/** The named arrays of a file, whatever its container. */
interface StoredArrays extends Closeable {
  boolean has(String name);

  /** Reads an array that {@link #has} found. A fault's message is the cause alone. */
  NpyArray read(String name) throws IOException;

  /**
   * The array in the container's own shape, restated with this many dimensions if that is the same.
   */
  default NpyArray withDimensions(NpyArray array, int dimensions) {
    return array;
  }
}
