/** From visible patches to full vectors of fragments, and from their colours to pixels. */
@NullMarked
package io.spanlight.internal.fragment;

import org.jspecify.annotations.NullMarked;
