/** From indexed arrays to off-heap packets and meshlets. */
@NullMarked
package io.spanlight.internal.mesh;

import org.jspecify.annotations.NullMarked;
