package io.spanlight.cli;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.input.internal.Text;
import io.spanlight.input.message.Printable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What came of one input. */
public record RenderResult(
        Path input,
        List<Path> outputs,
        Converters.Size size,
        long triangles,
        Backend backend,
        int threads,
        List<String> warnings,
        @Nullable FrameTimes times) {

    String line() {
        String more = outputs.size() > 1 ? " and " + (outputs.size() - 1) + " more" : "";
        String line = Printable.of(outputs.getFirst() + more) + ": " + size.width() + "x" + size.height() + ", "
                + (triangles == 0 ? "points or lines" : triangles + (triangles == 1 ? " triangle" : " triangles"));
        if (times == null) {
            return line;
        }
        return String.format(
                Locale.ROOT,
                "%s, %.2f ms a frame on %s (median of %d), %d bytes allocated a frame",
                line,
                times.medianMs(),
                Text.nameOf(backend),
                times.frames(),
                times.allocatedBytes());
    }

    Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("input", input);
        json.put("output", outputs.getFirst());
        json.put("outputs", outputs);
        json.put("width", size.width());
        json.put("height", size.height());
        json.put("triangles", triangles);
        json.put("backend", Text.nameOf(backend));
        json.put("vectorBits", backend == Backend.SIMD ? SimdSupport.current().vectorBits() : 0);
        json.put("threads", threads);
        json.put("warnings", warnings);
        if (times != null) {
            json.put("frames", times.frames());
            json.put("medianFrameMs", times.medianMs());
            json.put("minFrameMs", times.minMs());
            json.put("maxFrameMs", times.maxMs());
            json.put("allocatedBytesPerFrame", times.allocatedBytes());
            json.put("settled", times.settled());
        }
        return json;
    }
}
