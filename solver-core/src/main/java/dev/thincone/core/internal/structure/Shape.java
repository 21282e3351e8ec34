package dev.thincone.core.internal.structure;

/** A form of problem that has a solver of its own. It is found in the data, whatever built that. */
public sealed interface Shape permits CutShape, ThetaShape, CompletionShape {}
