package io.spanlight.shade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanlight.Backend;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.SimdSupport;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Real;
import io.spanlight.reflectance.Real3;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.reflectance.ShadingPoint;
import io.spanlight.render.Frame;
import io.spanlight.render.Instance;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.render.Shapes;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import io.spanlight.testing.Eventually;
import io.spanlight.testing.Heap;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

/** The life of a user's reflectance, seen from outside. */
class UserReflectanceTest {
    private static final int SIZE = 300;
    private static final Parameter GAIN = Parameter.number("gain", 1, 0, 10);
    private static final Parameter TINT = Parameter.color("tint", 1, 1, 1);

    private final Arena arena = Arena.ofAuto();
    private final Fragments fragments = Spans.cloud(arena, SIZE, new SplittableRandom(4));
    private final Planes out = Planes.allocate(arena, SIZE);
    private final SpanShader shader = SpanShader.of(Spans.LIGHTS, Spans.EYE);

    private static Material tinted(String name) {
        return Spans.GLOSSY.withReflectance(Reflectance.define(
                name, p -> p.color(TINT).mul(p.normal().dot(p.light()).pow(p.number(GAIN)))));
    }

    private static Scene box(Surface surface) {
        return Scene.of(Instance.of(Shapes.box()).withSurface(surface)).withSize(16, 16);
    }

    @Test
    void newValuesAndOtherPlanesOrMapsCompileNothing() {
        Material material = tinted("unchanging");
        SpanShader scalar = shader.withBackend(Backend.SCALAR);
        scalar.shade(material, fragments, out, 0, SIZE);
        scalar.shade(material, fragments.withDiffuse(out), out, 0, SIZE);
        List<String> classes = classesOf("unchanging");
        assertThat(classes).isNotEmpty();

        try (Renderer renderer = Renderer.builder().backend(Backend.SCALAR).build()) {
            for (double gain : new double[] {0, 2, 7.5}) {
                Material changed = material.with(GAIN, gain).with(TINT, new Rgb(gain, 0, 1));
                scalar.shade(changed, fragments, out, 0, SIZE);
                scalar.shade(changed, fragments.with(TINT, fragments.normals()), out, 0, SIZE);
                renderer.render(box(Surface.of(changed).withMap(GAIN, Texture.ofLinear(1, 1, new int[] {-1}))));
            }
        }
        assertThat(classesOf("unchanging")).containsExactlyInAnyOrderElementsOf(classes);
    }

    @Test
    void itsClassesGoWithItThoughTheShaderAndTheRendererLiveOn() {
        try (Renderer renderer = Renderer.builder().threads(2).build()) {
            useOnce(renderer);
            assertThat(Eventually.holds(
                            () -> Heap.live() > 0 && classesOf("fleeting").isEmpty()))
                    .isTrue();
        }
    }

    private void useOnce(Renderer renderer) {
        Material material = tinted("fleeting");
        shader.withBackend(Backend.SIMD).shade(material, fragments, out, 0, SIZE);
        renderer.render(box(Surface.of(material)));
        assertThat(classesOf("fleeting")).isNotEmpty();
        shader.shade(material, fragments, out, 0, SIZE);
    }

    @Test
    void aLongDefinitionWarmsUpToCodeThatDoesNotBox() {
        assumeTrue(SimdSupport.current().isAvailable());
        Reflectance series = Reflectance.define("series", p -> {
            Real NoL = p.normal().dot(p.light());
            Real sum = NoL;
            for (int k = 1; k <= 60; k++) {
                sum = NoL.mul(k).cos().div(k * k).add(sum);
            }
            return p.diffuse().mul(sum);
        });
        Material material = Spans.GLOSSY.withReflectance(series);

        assertThat(shader.warmUp(series).join()).isEqualTo(Backend.SIMD);
        SpanShader simd = shader.withBackend(Backend.SIMD);
        Runnable span = () -> simd.shade(material, fragments, out, 0, SIZE);
        assertThat(Eventually.holds(() -> Heap.allocatedBy(span) == 0)).isTrue();
        assertThat(Spans.values(out))
                .isEqualTo(Spans.shade(shader.withBackend(Backend.SCALAR), material, fragments, SIZE));
    }

    @Test
    void autoHandsItOverUnaskedWithTheSameBits() {
        assumeTrue(SimdSupport.current().isAvailable());
        Scene scene = box(Surface.of(tinted("unasked")));
        try (Renderer renderer = Renderer.builder().threads(1).build()) {
            Frame frame = renderer.render(scene);
            assertThat(frame.backend()).isEqualTo(Backend.SCALAR);
            int[] first = frame.argb().clone();
            assertThat(Eventually.holds(() -> renderer.render(scene, frame).backend() == Backend.SIMD))
                    .isTrue();
            assertThat(frame.argb()).isEqualTo(first);
        }
    }

    @Test
    void aValueServesOnlyItsOwnDefinition() {
        List<Real3> kept = new ArrayList<>();
        Reflectance.define("first", p -> {
            kept.add(p.diffuse());
            return p.diffuse();
        });
        Real3 stale = kept.getFirst();

        refused(p -> p.normal().add(stale), "'first' is used in that of 'bad'");
        refused(_ -> stale, "'first' is used in that of 'bad'");
        refused(p -> p.shininess().lessThan(1).select(stale, p.view()), "'first'");
        assertThatIllegalStateException()
                .isThrownBy(() -> Reflectance.define("bad", p -> stale.add(p.normal())))
                .withMessageContaining("'first' has ended");
    }

    @Test
    void otherMisuseNamesItsCause() {
        refused(p -> p.color(GAIN), "gain");
        refused(p -> Real3.of(p.number(TINT)), "tint");
        refused(p -> p.diffuse().mul(Double.NaN), "constant");
        refused(p -> p.diffuse().mul(1e300), "constant");
        refused(
                p -> {
                    p.addDiffuseLobe(p.light());
                    return p.diffuse();
                },
                "depends on the light");
        refused(
                p -> {
                    Real3 sum = p.normal();
                    for (int i = 0; i < 10_000; i++) {
                        sum = sum.add(p.view());
                    }
                    return sum;
                },
                "20,000");
        assertThatNullPointerException()
                .isThrownBy(() -> Reflectance.define("bad", _ -> null))
                .withMessageContaining("returned null");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Material.DEFAULT.with(GAIN, 11))
                .withMessageContaining("gain must be from 0 to 10");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Parameter.number("upside down", 0, 1, -1))
                .withMessageContaining("upside down");
    }

    private static void refused(Function<ShadingPoint, Real3> definition, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reflectance.define("bad", definition))
                .withMessageContaining(cause);
    }

    /** The loaded classes that bear a reflectance's name. */
    private static List<String> classesOf(String name) {
        try {
            Object all = ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "vmClassHierarchy",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()});
            return all.toString().lines().filter(line -> line.contains(name)).toList();
        } catch (JMException e) {
            throw new AssertionError(e);
        }
    }
}
