package io.spanlight.shade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.lang.foreign.Arena;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/** Every refusal names its cause, and comes before the first write. */
class SpanArgumentsTest {
    /** More than one block, so that a late check would come after a write. */
    private static final int SIZE = 600;

    private static final Vec3 X = new Vec3(1, 0, 0);

    private final Arena arena = Arena.ofAuto();
    private final Fragments fragments = Spans.cloud(arena, SIZE, new SplittableRandom(3));
    private final Planes out = Planes.allocate(arena, SIZE);

    @Test
    void aShortPlane() {
        Planes tooShort = Planes.allocate(arena, SIZE - 1);
        Planes full = Planes.allocate(arena, SIZE);
        refused(Fragments.of(tooShort, full), out, IllegalArgumentException.class, "positions");
        refused(Fragments.of(full, tooShort), out, IllegalArgumentException.class, "normals");
        refused(fragments.withDiffuse(tooShort), out, IllegalArgumentException.class, "diffuse");
        refused(fragments.withAmbient(tooShort), out, IllegalArgumentException.class, "ambient");
        refused(fragments.withSpecular(tooShort), out, IllegalArgumentException.class, "specular");
        refused(fragments.withEmissive(tooShort), out, IllegalArgumentException.class, "emissive");
        refused(fragments.withVisibility(3, tooShort.plane(0)), out, IllegalArgumentException.class, "visibility");
        refused(fragments, outWithBlue(tooShort), IllegalArgumentException.class, "out");
    }

    @Test
    void aClosedArena() {
        Planes closed;
        try (Arena brief = Arena.ofConfined()) {
            closed = Planes.allocate(brief, SIZE);
        }
        refused(fragments.withEmissive(closed), out, IllegalStateException.class, "emissive is closed");
        refused(fragments.withVisibility(0, closed.plane(0)), out, IllegalStateException.class, "visibility is closed");
        refused(fragments, outWithBlue(closed), IllegalStateException.class, "out is closed");
    }

    @Test
    void anArenaOfAnotherThread() {
        try (Arena mine = Arena.ofConfined()) {
            Planes confined = outWithBlue(Planes.allocate(mine, SIZE));
            CompletableFuture.runAsync(() -> refused(fragments, confined, WrongThreadException.class, "out"))
                    .join();
        }
    }

    @Test
    void aReadOnlyOutput() {
        Planes readOnly = Planes.of(out.plane(0), out.plane(1), out.plane(2).asReadOnly());
        refused(fragments, readOnly, IllegalArgumentException.class, "read-only");
    }

    @Test
    void visibilityForALightThatIsNotThere() {
        refused(fragments.withVisibility(4, out.plane(0)), out, IllegalArgumentException.class, "light 4");
    }

    @Test
    void aNegativeOrOverflowingRange() {
        SpanShader shader = SpanShader.of(Spans.LIGHTS, Spans.EYE);
        for (long[] range : new long[][] {{-1, 2}, {2, -1}, {Long.MAX_VALUE, 2}}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> shader.shade(Spans.GLOSSY, fragments, out, range[0], range[1]))
                    .withMessageContaining("offset and length");
        }
    }

    @Test
    void aNegativeOrNanParameter() {
        Light spot = Light.spot(X, X, 30);
        negativeAndNan("diffuse", v -> Material.DEFAULT.withDiffuse(new Rgb(v, 0, 0)));
        negativeAndNan("ambient", v -> Material.DEFAULT.withAmbient(new Rgb(0, v, 0)));
        negativeAndNan("specular", v -> Material.DEFAULT.withSpecular(new Rgb(0, 0, v)));
        negativeAndNan("emissive", v -> Material.DEFAULT.withEmissive(Rgb.gray(v)));
        negativeAndNan("shininess", Material.DEFAULT::withShininess);
        negativeAndNan("color", v -> spot.withColor(Rgb.gray(v)));
        negativeAndNan("specular", v -> spot.withSpecular(Rgb.gray(v)));
        negativeAndNan("ambient", v -> spot.withAmbient(Rgb.gray(v)));
        negativeAndNan("ambient", v -> Spans.LIGHTS.withAmbient(Rgb.gray(v)));
        negativeAndNan("attenuation", v -> spot.withAttenuation(2, v, 0));
        negativeAndNan("range", spot::withRange);
        negativeAndNan("exponent", spot::withExponent);
        negativeAndNan("power", spot::withPower);
        negativeAndNan("cutoff", v -> Light.spot(X, X, v));
    }

    @Test
    void aValueOutsideItsDomain() {
        rejects("position", v -> Light.point(X.times(v)), Double.NaN, Double.POSITIVE_INFINITY, 1e39);
        rejects("direction", v -> Light.directional(X.times(v)), Double.NaN, 0);
        rejects("eye", v -> SpanShader.of(Spans.LIGHTS, X.times(v)), Double.NaN, 1e39);
        rejects("edges", v -> Light.area(X, X, X.times(v)), Double.NaN, 0, 2);
        rejects("attenuation", v -> Light.point(X).withAttenuation(v, v, v), 0);
        rejects("cutoff", v -> Light.spot(X, X, v), 90.01);
        rejects("shininess", Material.DEFAULT::withShininess, 10_000.5);
    }

    @Test
    void moreThan4096LightsWithSamplesCounted() {
        Light panel = Light.area(X, X, new Vec3(0, 1, 0)).withSamples(32);
        assertThat(Lighting.of(Collections.nCopies(4, panel)).lights()).hasSize(4);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lighting.of(panel, panel, panel, panel, Light.point(X)))
                .withMessageContaining("4,096");
    }

    private static void negativeAndNan(String name, DoubleFunction<?> use) {
        rejects(name, use, -1, Double.NaN);
    }

    private static void rejects(String name, DoubleFunction<?> use, double... values) {
        for (double value : values) {
            assertThatIllegalArgumentException()
                    .as("%s = %s", name, value)
                    .isThrownBy(() -> use.apply(value))
                    .withMessageContaining(name);
        }
    }

    private Planes outWithBlue(Planes other) {
        return Planes.of(out.plane(0), out.plane(1), other.plane(2));
    }

    private void refused(Fragments input, Planes output, Class<?> exception, String words) {
        assertThatThrownBy(() -> SpanShader.of(Spans.LIGHTS, Spans.EYE).shade(Spans.GLOSSY, input, output, 0, SIZE))
                .isInstanceOf(exception)
                .hasMessageContaining(words);
        assertThat(Spans.values(out)).isEqualTo(new float[3][SIZE]);
    }
}
