/** Moving a mesh's vertices, against building it again. */
@NullMarked
package io.spanlight.bench.meshes;

import org.jspecify.annotations.NullMarked;
