package dev.thincone.core.internal.problem;

/** The term weight·vvᵀ of a row's matrix, or of C if the row is {@link Entries#OBJECTIVE}. */
public record RankOne(int row, double weight, double[] vector) {}
