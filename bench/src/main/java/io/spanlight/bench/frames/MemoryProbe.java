package io.spanlight.bench.frames;

import io.spanlight.Backend;
import io.spanlight.bench.scenes.Growth;
import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.bench.timing.Jvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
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
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(Jvm.flags("-XX:NativeMemoryTracking=summary", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(MemoryProbe.class.getName(), scene.name(), growth.name()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
        Matcher answer = ANSWER.matcher(said);
        if (process.waitFor() != 0 || !answer.find()) {
            String cause = Jvm.complaint(said).orElse("status " + process.exitValue());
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
