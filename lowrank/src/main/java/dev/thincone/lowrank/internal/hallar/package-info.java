/** HALLaR's inner solver and penalty rule. */
@NullMarked
package dev.thincone.lowrank.internal.hallar;

import org.jspecify.annotations.NullMarked;
