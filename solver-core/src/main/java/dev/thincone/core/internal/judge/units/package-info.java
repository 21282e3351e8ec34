/**
 * The tests of a point or ray that do not depend on the units of its rows, variables or objective.
 */
@NullMarked
package dev.thincone.core.internal.judge.units;

import org.jspecify.annotations.NullMarked;
