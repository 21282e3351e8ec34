/** Times Thincone beside other solvers, as whole processes. */
@NullMarked
package dev.thincone.bench;

import org.jspecify.annotations.NullMarked;
