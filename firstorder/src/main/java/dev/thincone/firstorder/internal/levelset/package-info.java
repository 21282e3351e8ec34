/** Level-set methods. */
@NullMarked
package dev.thincone.firstorder.internal.levelset;

import org.jspecify.annotations.NullMarked;
