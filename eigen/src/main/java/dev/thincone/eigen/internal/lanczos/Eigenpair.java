package dev.thincone.eigen.internal.lanczos;

/**
 * An approximate eigenpair.
 *
 * @param value the Rayleigh quotient
 * @param vector a unit vector
 * @param residual ‖Av − value·v‖ with deflated directions left out; an eigenvalue lies that near
 */
public record Eigenpair(double value, double[] vector, double residual) {}
