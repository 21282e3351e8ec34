/** Progress and results, as text and as JSON. */
@NullMarked
package dev.thincone.cli.internal.report;

import org.jspecify.annotations.NullMarked;
