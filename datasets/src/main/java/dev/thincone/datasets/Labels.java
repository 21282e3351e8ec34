package dev.thincone.datasets;

/**
 * The names of a graph's vertices, or of a matrix's rows or columns, as their file gave them.
 * Immutable; not for implementation outside Thincone.
 */
public interface Labels {
  /** How many there are. */
  int count();

  /** The name of an index that counts from zero. */
  String name(int index);

  /** The index of a name, or −1 if there is none. */
  int indexOf(String name);
}
