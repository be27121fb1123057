/** Ray queries and the build of their BVH, against Embree. */
@NullMarked
package io.spanlight.bench.rays;

import org.jspecify.annotations.NullMarked;
