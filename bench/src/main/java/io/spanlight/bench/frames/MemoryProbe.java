package io.spanlight.bench.frames;

import io.spanlight.Backend;
import io.spanlight.bench.scenes.Growth;
import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.jvm.ChildJvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Measures the memory that a scene, its renderer and its frame hold, on and off the heap. That takes a JVM
 * started with native memory tracking; the process's size would bury the figure under the JVM's own.
 */
public final class MemoryProbe {
    private static final Pattern ANSWER = Pattern.compile("(?m)^held (\\d+)$");

    /** HotSpot books arenas and direct buffers under "Other". */
    private static final Pattern OFF_HEAP = Pattern.compile("Other \\(reserved=\\d+, committed=(\\d+)\\)");

    private MemoryProbe() {}

    static long heldBytes(StandardScene scene, Growth growth) throws IOException, InterruptedException {
        ChildJvm child = ChildJvm.run(ChildJvm.command(
                        ChildJvm.options(List.of("-XX:NativeMemoryTracking=summary")),
                        MemoryProbe.class.getName(),
                        List.of(scene.name(), growth.name()))
                .redirectErrorStream(true));
        Matcher answer = ANSWER.matcher(child.output());
        if (child.status() != 0 || !answer.find()) {
            String cause = ChildJvm.complaint(child.output(), "status " + child.status());
            throw new IOException(scene.label() + ": cannot measure memory: " + cause);
        }
        return Long.parseLong(answer.group(1));
    }

    public static void main(String[] args) throws JMException {
        bytesInUse(); // The first look loads the management classes, which would count otherwise.
        long before = bytesInUse();
        // The scalar backend fills the same buffers, and needs no warm-up.
        try (Drawing drawing = new Drawing(
                Growth.valueOf(args[1]).build(StandardScene.valueOf(args[0])), Backend.SCALAR, Drawing.ALL_THREADS)) {
            drawing.run();
            System.out.println("held " + (bytesInUse() - before));
        }
    }

    private static long bytesInUse() throws JMException {
        Object summary = ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "vmNativeMemory",
                        new Object[] {new String[] {"summary", "scale=b"}},
                        new String[] {String[].class.getName()});
        Matcher offHeap = OFF_HEAP.matcher(summary.toString());
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
                + (offHeap.find() ? Long.parseLong(offHeap.group(1)) : 0);
    }
}
