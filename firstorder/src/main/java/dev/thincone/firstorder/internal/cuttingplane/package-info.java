/** Cutting planes on the dual of a subproblem with few constraints. */
@NullMarked
package dev.thincone.firstorder.internal.cuttingplane;

import org.jspecify.annotations.NullMarked;
