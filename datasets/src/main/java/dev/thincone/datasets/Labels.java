package dev.thincone.datasets;

/**
 * The names of a matrix's rows or of its columns: a CSV file's labels, or else the numbers from 1.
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
