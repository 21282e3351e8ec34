/** The logs and solution files of other solvers. */
@NullMarked
package dev.thincone.datasets.internal.peers;

import org.jspecify.annotations.NullMarked;
