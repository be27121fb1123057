package io.spanlight.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Facts about the running JVM. */
final class Jvm {
    private static final boolean MANAGEABLE =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    private Jvm() {}

    /** A HotSpot flag's value, or "" where this JVM has no such flag or cannot say. */
    static String flag(String name) {
        try {
            HotSpotDiagnosticMXBean flags = MANAGEABLE ? Flags.BEAN : null;
            return flags == null ? "" : flags.getVMOption(name).getValue();
        } catch (IllegalArgumentException unknown) {
            return "";
        }
    }

    private static final class Flags {
        static final @Nullable HotSpotDiagnosticMXBean BEAN = find();

        private static @Nullable HotSpotDiagnosticMXBean find() {
            try {
                return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            } catch (IllegalArgumentException notHotSpot) {
                return null;
            }
        }
    }
}
