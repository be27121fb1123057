/** JSON as a tree whose values know where they stand, for scene files and glTF. */
package io.spanlight.input.json;
