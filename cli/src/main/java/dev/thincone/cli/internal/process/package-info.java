/** The process around a command: streams, signals, output files and exit codes. */
@NullMarked
package dev.thincone.cli.internal.process;

import org.jspecify.annotations.NullMarked;
