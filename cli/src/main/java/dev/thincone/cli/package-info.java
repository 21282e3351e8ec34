/** The command line. Its flags and output are the contract; its classes are not. */
@NullMarked
package dev.thincone.cli;

import org.jspecify.annotations.NullMarked;
