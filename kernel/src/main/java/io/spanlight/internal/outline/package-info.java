/** Lines on silhouettes and creases. */
@NullMarked
package io.spanlight.internal.outline;

import org.jspecify.annotations.NullMarked;
