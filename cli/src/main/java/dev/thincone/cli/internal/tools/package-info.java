/** The commands that generate, convert, describe, verify, compare and sweep. */
@NullMarked
package dev.thincone.cli.internal.tools;

import org.jspecify.annotations.NullMarked;
