/** Further JVMs, for work that needs options which are fixed at start-up. Not exported. */
package io.spanlight.jvm;
