/** First-order splitting methods: ADMM, DSA-BD and primal-dual least squares. */
@NullMarked
package dev.thincone.conic.internal.splitting;

import org.jspecify.annotations.NullMarked;
