/** Ray queries: a BVH for each mesh and one above the draws, and their traversal by waves of rays. */
@NullMarked
package io.spanlight.internal.ray;

import org.jspecify.annotations.NullMarked;
