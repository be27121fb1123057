/** glTF 2.0 and GLB. */
package io.spanlight.model.gltf;
