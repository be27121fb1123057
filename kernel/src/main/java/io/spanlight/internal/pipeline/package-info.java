/** The order in which a frame's stages run. Start at {@link io.spanlight.internal.pipeline.FramePipeline}. */
@NullMarked
package io.spanlight.internal.pipeline;

import org.jspecify.annotations.NullMarked;
