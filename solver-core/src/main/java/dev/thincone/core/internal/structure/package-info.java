/** Shapes of problem that methods and reductions look for in the data. */
@NullMarked
package dev.thincone.core.internal.structure;

import org.jspecify.annotations.NullMarked;
