/** Light from all around: panoramas, their blurred copies, and looking them up. */
@NullMarked
package io.spanlight.internal.environment;

import org.jspecify.annotations.NullMarked;
