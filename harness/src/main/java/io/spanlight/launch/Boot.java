package io.spanlight.launch;

import io.spanlight.cli.Main;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;

/** What the launcher scripts start: adds the Vector API to the JVM, then runs the command line or the benchmarks. */
public final class Boot {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private Boot() {}

    public static void main(String[] given) throws Throwable {
        addVectorModule();
        String[] args = Main.helpAsOption(given);
        if (args.length > 0 && args[0].equals("bench")) {
            bench(Arrays.copyOfRange(args, 1, args.length));
        } else {
            Main.main(args);
        }
    }

    /**
     * Loads the module the way the JDK loads those of its own agents. The option {@code --add-modules} gives the same
     * machine code, but with an incubator module it prints a warning that nothing turns off, and it keeps the JVM
     * from linking classes ahead of time.
     */
    static void addVectorModule() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isPresent()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_MODULE);
        } catch (ReflectiveOperationException _) {
            // The kernel then runs on its scalar backend, and `info` names the option that adds the module.
        }
    }

    /** The benchmarks depend on this module, so they can only be reached by name. */
    private static void bench(String[] args) throws Throwable {
        try {
            Class.forName("io.spanlight.bench.BenchMain")
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) args);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
