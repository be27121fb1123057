package io.spanlight.shade;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Backend;
import io.spanlight.Vec3;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Which memory a span touches, and which kinds of memory it may lie in. */
@ParameterizedClass
@EnumSource(names = {"SIMD", "SCALAR", "REFERENCE"})
class SpanMemoryTest {
    private static final int SIZE = 300;

    private final Arena arena = Arena.ofAuto();
    private final SplittableRandom random = new SplittableRandom(2);
    private final Planes positions = Spans.planes(arena, SIZE, _ -> Spans.point(random, 1));
    private final Planes normals = Spans.planes(arena, SIZE, _ -> Spans.point(random, 1));
    private final SpanShader shader;
    private final float[][] whole;

    SpanMemoryTest(Backend backend) {
        shader = SpanShader.of(Spans.LIGHTS, Spans.EYE).withBackend(backend);
        whole = Spans.shade(shader, Spans.GLOSSY, Fragments.of(positions, normals), SIZE);
    }

    @Test
    void anyPartOfASpanHasTheColorsOfTheWholeAndTouchesNothingElse() {
        for (int length : new int[] {0, 1, 3, 7, 8, 9, 15, 16, 17, 255, 256, 257}) {
            int offset = length % 5 * 3;
            // The inputs end with the span, so that a read past it would throw.
            UnaryOperator<MemorySegment> cut = plane -> plane.asSlice(0, (offset + length) * 4L);
            Planes out = Spans.planes(arena, SIZE, _ -> new Vec3(-1, -1, -1));
            shader.shade(Spans.GLOSSY, Fragments.of(map(positions, cut), map(normals, cut)), out, offset, length);
            for (int c = 0; c < 3; c++) {
                float[] expected = new float[SIZE];
                Arrays.fill(expected, -1);
                System.arraycopy(whole[c], offset, expected, offset, length);
                assertThat(Spans.values(out)[c]).as("length %d", length).isEqualTo(expected);
            }
        }
    }

    @Test
    void planesMayBeArraysUnalignedOrReadOnly() {
        Planes onHeap = map(positions, plane -> MemorySegment.ofArray(plane.toArray(JAVA_FLOAT_UNALIGNED)));
        Planes unaligned = map(
                normals,
                plane -> arena.allocate(plane.byteSize() + 1)
                        .asSlice(1)
                        .copyFrom(plane)
                        .asReadOnly());
        assertThat(Spans.shade(shader, Spans.GLOSSY, Fragments.of(onHeap, unaligned), SIZE))
                .isEqualTo(whole);
    }

    @Test
    void colorsMayOverwriteAnInput() {
        shader.shade(Spans.GLOSSY, Fragments.of(positions, normals), normals, 0, SIZE);
        assertThat(Spans.values(normals)).isEqualTo(whole);
    }

    @Test
    void aNanOrInfinityChangesNoOtherFragment() {
        positions.set(5, Float.NaN, 0, 0);
        positions.set(260, 0, Float.NEGATIVE_INFINITY, 0);
        normals.set(17, 0, 0, Float.POSITIVE_INFINITY);
        float[][] colors = Spans.shade(shader, Spans.GLOSSY, Fragments.of(positions, normals), SIZE);
        for (int c = 0; c < 3; c++) {
            for (int poisoned : new int[] {5, 17, 260}) {
                colors[c][poisoned] = whole[c][poisoned];
            }
        }
        assertThat(colors).isEqualTo(whole);
    }

    private static Planes map(Planes planes, UnaryOperator<MemorySegment> change) {
        return Planes.of(change.apply(planes.plane(0)), change.apply(planes.plane(1)), change.apply(planes.plane(2)));
    }
}
