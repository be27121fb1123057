/** Visibility: culling and binning meshlets, then finding each sample's nearest triangle, one tile at a time. */
@NullMarked
package io.spanlight.internal.raster;

import org.jspecify.annotations.NullMarked;
