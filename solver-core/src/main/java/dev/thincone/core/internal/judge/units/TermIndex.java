package dev.thincone.core.internal.judge.units;

import dev.thincone.core.internal.structure.TermSizes;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Stored {@link TermSizes}, which can be visited by equation and by unknown. */
final class TermIndex {

  private static final int END = -1;

  private final int[] equations;
  private final double[] coefficients;

  /** Two slots for each term, which hold its unknowns. */
  private final int[] unknowns;

  /** Linked lists of the terms of each equation, and of the slots of each unknown. */
  private final int[] lastOfEquation;

  private final int[] previousTerm;
  private final int[] lastOfUnknown;
  private final int[] previousSlot;
  private int count;

  TermIndex(TermSizes terms, int equationCount, int unknownCount) {
    terms.list((equation, first, second, coefficient) -> count++);
    equations = new int[count];
    coefficients = new double[count];
    previousTerm = new int[count];
    unknowns = new int[Math.multiplyExact(2, count)];
    previousSlot = new int[unknowns.length];
    lastOfEquation = new int[equationCount];
    lastOfUnknown = new int[unknownCount];
    Arrays.fill(lastOfEquation, END);
    Arrays.fill(lastOfUnknown, END);
    count = 0;
    terms.list(this::add);
  }

  private void add(int equation, int first, int second, double coefficient) {
    equations[count] = equation;
    coefficients[count] = coefficient;
    previousTerm[count] = lastOfEquation[equation];
    lastOfEquation[equation] = count;
    link(2 * count, first);
    link(2 * count + 1, second);
    count++;
  }

  private void link(int slot, int unknown) {
    unknowns[slot] = unknown;
    if (unknown != TermSizes.LINEAR) {
      previousSlot[slot] = lastOfUnknown[unknown];
      lastOfUnknown[unknown] = slot;
    }
  }

  void forEquation(int equation, IntConsumer term) {
    for (int t = lastOfEquation[equation]; t != END; t = previousTerm[t]) {
      term.accept(t);
    }
  }

  void forUnknown(int unknown, IntConsumer term) {
    for (int slot = lastOfUnknown[unknown]; slot != END; slot = previousSlot[slot]) {
      term.accept(slot / 2);
    }
  }

  int equation(int term) {
    return equations[term];
  }

  int first(int term) {
    return unknowns[2 * term];
  }

  int second(int term) {
    return unknowns[2 * term + 1];
  }

  double coefficient(int term) {
    return coefficients[term];
  }
}
