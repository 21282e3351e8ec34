/** Parses the arguments and runs a command. */
@NullMarked
package dev.thincone.cli.internal;

import org.jspecify.annotations.NullMarked;
