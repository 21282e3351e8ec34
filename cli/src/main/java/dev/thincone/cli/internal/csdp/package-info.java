/** The drop-in replacements for CSDP's programs. */
@NullMarked
package dev.thincone.cli.internal.csdp;

import org.jspecify.annotations.NullMarked;
