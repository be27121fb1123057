/** Visibility: culling and binning clusters, then finding each sample's nearest triangle, one tile at a time. */
@NullMarked
package io.spanlight.internal.raster;

import org.jspecify.annotations.NullMarked;
