package io.spanlight.internal.simd;

/** The one place that decides whether vector code may run. Where C2 cannot compile it, it is 100 times slower. */
public final class VectorProbe {
    private static final String OBSTACLE = obstacle();

    /** The vector width, or 0. */
    public static final int BITS = OBSTACLE.isEmpty() ? Species.LANES * Float.SIZE : 0;

    public static final String REASON =
            OBSTACLE.isEmpty() ? "the JIT compiles the Vector API to " + BITS + "-bit instructions with FMA" : OBSTACLE;

    private VectorProbe() {}

    private static String obstacle() {
        if (!linkVectorApi()) {
            return "the Vector API is not loaded: start Java with --add-modules jdk.incubator.vector";
        }
        if (Jvm.flag("MaxVectorSize").isEmpty()) {
            return "this JVM is not HotSpot with the C2 compiler, or lacks the jdk.management module to say so";
        }
        if (Jvm.flag("UseCompiler").equals("false")) {
            return "the JIT is off (-Xint), and vector code needs C2";
        }
        if (stopsAtC1()) {
            return "the JIT stops at C1 (-XX:TieredStopAtLevel), and vector code needs C2";
        }
        if (Jvm.flag("UseJVMCICompiler").equals("true")) {
            return "the JIT is Graal, and vector code needs C2: start Java with -XX:-UseJVMCICompiler";
        }
        if (Jvm.flag("UseAVX").equals("0") || Jvm.flag("UseAVX").equals("1")) {
            return "AVX2 is missing from the CPU or turned off (-XX:UseAVX)";
        }
        if (!Fp.FUSED) {
            return "fused multiply-add is missing from the CPU or turned off (-XX:-UseFMA)";
        }
        if (Integer.parseInt(Jvm.flag("MaxVectorSize")) < 16) {
            return "vectors are narrower than 128 bits (-XX:MaxVectorSize)";
        }
        return "";
    }

    /** Looks for a class and not in the boot layer, since a launcher may have added the module after start-up. */
    private static boolean linkVectorApi() {
        try {
            Class<?> api = Class.forName("jdk.incubator.vector.FloatVector", false, VectorProbe.class.getClassLoader());
            VectorProbe.class.getModule().addReads(api.getModule());
            return true;
        } catch (ClassNotFoundException missing) {
            return false;
        }
    }

    private static boolean stopsAtC1() {
        boolean tiered = Jvm.flag("TieredCompilation").equals("true");
        return Jvm.flag("CompilationMode").equals("quick-only")
                || (tiered && !Jvm.flag("TieredStopAtLevel").equals("4"));
    }
}
