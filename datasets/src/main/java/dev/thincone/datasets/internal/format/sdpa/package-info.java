/** The SDPA format, and CSDP's solution files. */
@NullMarked
package dev.thincone.datasets.internal.format.sdpa;

import org.jspecify.annotations.NullMarked;
