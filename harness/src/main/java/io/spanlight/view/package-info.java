/** The interactive window. Not exported. */
package io.spanlight.view;
