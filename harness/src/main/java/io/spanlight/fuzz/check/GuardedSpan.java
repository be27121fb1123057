package io.spanlight.fuzz.check;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.spanlight.Material;
import io.spanlight.fuzz.cases.FragmentSpec;
import io.spanlight.fuzz.cases.LightSpec;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.cases.Triple;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.shade.Fragments;
import io.spanlight.shade.Planes;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A case's planes in native memory, with guard values around the span in each. */
final class GuardedSpan implements AutoCloseable {
    /** No valid case has a negative colour, so this also gives away a fragment left unwritten. */
    private static final float UNWRITTEN = -7.0625e7f;

    /** Two of the widest vectors. */
    private static final int GUARD = 32;

    private final Arena arena = Arena.ofConfined();
    private final SpanCase span;
    private final Material material;
    private final int offset;
    private final List<MemorySegment> inputs = new ArrayList<>();
    private final List<float[]> inputValues = new ArrayList<>();
    private final MemorySegment[] output = new MemorySegment[3];
    private final Fragments fragments;

    GuardedSpan(SpanCase span, Material material) {
        this.material = material;
        this.span = span;
        offset = span.layout().offset();
        float[] blank = new float[offset + span.length() + GUARD];
        Arrays.fill(blank, UNWRITTEN);
        Arrays.setAll(output, _ -> plane(blank));
        fragments = fragments();
    }

    /**
     * Shades fragments {@code from} up to {@code to}, and checks that nothing else changed.
     *
     * @return the heap bytes that shading allocated
     */
    long shade(Subject subject, int from, int to) throws Violation {
        float[][] before =
                Arrays.stream(output).map(plane -> plane.toArray(JAVA_FLOAT)).toArray(float[][]::new);
        long allocated = Allocation.during(subject.name(), call(subject, from, to));
        for (int channel = 0; channel < 3; channel++) {
            float[] after = output[channel].toArray(JAVA_FLOAT);
            System.arraycopy(after, offset + from, before[channel], offset + from, to - from);
            int changed = Arrays.mismatch(before[channel], after);
            if (changed >= 0) {
                throw new Violation(
                        Check.GUARDS,
                        "%s wrote %s at index %d, outside offset %d and length %d",
                        subject.name(),
                        Colors.CHANNELS.get(channel),
                        changed,
                        offset + from,
                        to - from);
            }
        }
        for (int i = 0; i < inputs.size(); i++) {
            if (!Arrays.equals(inputValues.get(i), inputs.get(i).toArray(JAVA_FLOAT))) {
                throw new Violation(Check.GUARDS, "%s wrote to an input plane", subject.name());
            }
        }
        return allocated;
    }

    /** The bare call to the shader, with everything that it needs made beforehand. */
    Runnable call(Subject subject, int from, int to) {
        Planes out = Planes.of(output[0], output[1], output[2]);
        Subject.Shader shader = subject.setUp().apply(span);
        return () -> shader.shade(material, fragments, out, offset + (long) from, to - (long) from);
    }

    /** The span's colours so far: red, green and blue for each fragment. */
    float[] colors() {
        float[] colors = new float[3 * span.length()];
        for (int i = 0; i < colors.length; i++) {
            colors[i] = output[i % 3].getAtIndex(JAVA_FLOAT, offset + (long) (i / 3));
        }
        return colors;
    }

    static String describe(float color) {
        return color == UNWRITTEN ? "nothing" : Float.toString(color);
    }

    @Override
    public void close() {
        arena.close();
    }

    private Fragments fragments() {
        Fragments result = Fragments.of(planes(FragmentSpec::position), planes(FragmentSpec::normal));
        if (varies(FragmentSpec::diffuse)) {
            result = result.withDiffuse(planes(span::diffuse));
        }
        if (varies(FragmentSpec::ambient)) {
            result = result.withAmbient(planes(span::ambient));
        }
        if (varies(FragmentSpec::specular)) {
            result = result.withSpecular(planes(span::specular));
        }
        if (varies(FragmentSpec::emissive)) {
            result = result.withEmissive(planes(span::emissive));
        }
        for (Parameter parameter :
                material.reflectance().orElse(Reflectance.PHONG).parameters()) {
            if (varies(f -> f.parameters() == null ? null : f.parameters().get(parameter.name()))) {
                result = parameter.isColor()
                        ? result.with(
                                parameter, Planes.of(input(parameter, 0), input(parameter, 1), input(parameter, 2)))
                        : result.with(parameter, input(parameter, 0));
            }
        }
        List<LightSpec> lights = span.lighting().lights();
        for (int i = 0; i < lights.size(); i++) {
            if (lights.get(i).visibility() != null) {
                result = result.withVisibility(i, input(lights.get(i)::visibilityAt));
            }
        }
        return result;
    }

    private boolean varies(Function<FragmentSpec, @Nullable Triple> color) {
        return span.fragments().stream().map(color).anyMatch(Objects::nonNull);
    }

    private Planes planes(Function<FragmentSpec, Triple> attribute) {
        List<Triple> values = span.fragments().stream().map(attribute).toList();
        return Planes.of(
                input(i -> values.get(i).x()),
                input(i -> values.get(i).y()),
                input(i -> values.get(i).z()));
    }

    private MemorySegment input(Parameter parameter, int channel) {
        return input(i -> span.fragments().get(i).parameter(parameter, channel, material));
    }

    /** NaN surrounds the span, to spoil any colour that depends on a stray read. */
    private MemorySegment input(IntToDoubleFunction value) {
        float[] values = new float[offset + span.length() + (span.layout().tight() ? 0 : GUARD)];
        Arrays.fill(values, Float.NaN);
        for (int i = 0; i < span.length(); i++) {
            values[offset + i] = (float) value.applyAsDouble(i);
        }
        inputs.add(plane(values));
        inputValues.add(values);
        return inputs.getLast();
    }

    private MemorySegment plane(float[] values) {
        long skew = (long) span.layout().skew() * Float.BYTES;
        MemorySegment plane =
                arena.allocate(skew + (long) values.length * Float.BYTES, 64).asSlice(skew);
        return plane.copyFrom(MemorySegment.ofArray(values));
    }
}
