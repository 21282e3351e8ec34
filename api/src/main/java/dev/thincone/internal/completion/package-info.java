/**
 * What surrounds a completion's solve: offsets, held-out entries and paths. Not part of the API.
 */
@NullMarked
package dev.thincone.internal.completion;

import org.jspecify.annotations.NullMarked;
