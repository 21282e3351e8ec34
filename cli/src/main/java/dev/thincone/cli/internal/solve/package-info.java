/** The commands that solve a problem. */
@NullMarked
package dev.thincone.cli.internal.solve;

import org.jspecify.annotations.NullMarked;
