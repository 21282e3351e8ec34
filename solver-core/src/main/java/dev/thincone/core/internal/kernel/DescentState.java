package dev.thincone.core.internal.kernel;

/**
 * The vectors of a preconditioned conjugate gradient method, all of one length.
 *
 * @param x the iterate
 * @param g its gradient
 * @param d the direction
 * @param trial the point x + d, perhaps rescaled
 * @param trialGradient the gradient there, written t
 * @param h the diagonal of the preconditioner H
 */
public record DescentState(
    double[] x, double[] g, double[] d, double[] trial, double[] trialGradient, double[] h) {}
