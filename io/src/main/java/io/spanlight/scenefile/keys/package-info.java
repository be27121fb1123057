/** What each key of a scene file means. */
package io.spanlight.scenefile.keys;
