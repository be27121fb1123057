package io.spanlight.launch;

import io.spanlight.cli.Main;

/** The run from which the JVM learns which classes to load and link ahead of time. */
public final class Training {
    private Training() {}

    public static void main(String[] args) {
        // No class of the module may be used here: the JVM that writes the cache could not find it.
        Boot.addVectorModule();
        Main.main(new String[] {"--help"});
    }
}
