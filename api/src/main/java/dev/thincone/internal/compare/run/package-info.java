/** Runs other solvers as processes, on a file exported for each. */
@NullMarked
package dev.thincone.internal.compare.run;

import org.jspecify.annotations.NullMarked;
