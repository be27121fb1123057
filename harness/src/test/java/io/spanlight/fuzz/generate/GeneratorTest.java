package io.spanlight.fuzz.generate;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.fuzz.cases.FormulaSpec;
import io.spanlight.fuzz.cases.FragmentSpec;
import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.ReflectanceSpec.Kind;
import io.spanlight.fuzz.cases.SceneCase;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.cases.Triple;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Scene;
import io.spanlight.render.ToneMapping;
import io.spanlight.render.Tracing;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A run of the default length must reach the input that it is meant to lean on. */
class GeneratorTest {
    @Test
    void aSceneThatIsTurnedHasNoNormalInAFlatSheet() {
        List<Triple> normals = LongStream.range(0, 2000)
                .mapToObj(index -> Generator.any(1, index))
                .flatMap(any -> any instanceof SceneCase scene && scene.turn() != null
                        ? scene.objects().stream()
                        : Stream.empty())
                .flatMap(object -> object.mesh().triangles().stream())
                .map(triangle -> triangle.a().normal())
                .filter(Objects::nonNull)
                .toList();

        assertThat(normals).hasSizeGreaterThan(200).noneMatch(normal -> normal.z() == 0);
    }

    private static final List<FuzzCase> CASES =
            IntStream.range(0, 1000).mapToObj(i -> Generator.any(0, i)).toList();

    @Test
    void spansReachTheAwkwardInputs() {
        List<SpanCase> spans = all(SpanCase.class);
        assertThat(spans).extracting(SpanCase::length).contains(0, 1, 7, 8, 9, 15, 16, 17, 255, 256, 257);
        assertThat(spans).extracting(span -> span.material().shininess()).contains(0f, 0.01f, 10_000f);
        assertThat(spans)
                .anyMatch(span -> span.fragments().stream()
                        .anyMatch(f -> span.lighting().lights().stream()
                                .anyMatch(light -> f.position().equals(light.position()))));
        assertThat(spans).extracting(SpanCase::orthographic).contains(true, false);
        List<FragmentSpec> fragments =
                spans.stream().flatMap(span -> span.fragments().stream()).toList();
        assertThat(fragments)
                .extracting(f -> f.normal().toVec3().length())
                .contains(0.0, Double.POSITIVE_INFINITY, Double.NaN)
                .anyMatch(length -> length > 1e30 && Double.isFinite(length))
                .anyMatch(length -> length > 0 && length < Float.MIN_NORMAL);
    }

    @Test
    void scenesAreValidAndUseEveryFeature() {
        List<SceneCase> scenes = all(SceneCase.class);
        scenes.forEach(SceneCase::validate);
        assertThat(scenes).anyMatch(scene -> scene.turn() != null);
        assertThat(scenes)
                .flatExtracting(scene -> scene.lighting().lights())
                .anyMatch(light -> light.shadowMapSize() != null);
        assertThat(scenes.stream().flatMap(scene -> scene.objects().stream()).map(object -> object.surface()))
                .anyMatch(surface -> surface.normalMap() != null)
                .anyMatch(surface -> surface.opacity() != null)
                .anyMatch(surface -> surface.alphaCutoff() != null);
    }

    @Test
    void spansUseEveryReflectanceAndEveryOperation() {
        List<SpanCase> spans = all(SpanCase.class);
        assertThat(spans)
                .extracting(span -> span.material().kind())
                .contains(Kind.PHONG, Kind.PBR, Kind.TOON, Kind.GOOCH, Kind.FORMULA);
        assertThat(spans).flatExtracting(SpanCase::fragments).anyMatch(fragment -> fragment.parameters() != null);
        assertThat(spans.stream()
                        .filter(span -> span.material().kind() == Kind.FORMULA)
                        .flatMap(span -> span.material().reflectance().formula().steps().stream())
                        .map(FormulaSpec.Step::op))
                .contains(FormulaSpec.Op.values());
    }

    @Test
    void scenesAreLitFromAllAroundAndTraced() {
        List<Scene> scenes =
                all(SceneCase.class).stream().map(SceneCase::toScene).toList();
        assertThat(scenes).extracting(Scene::tracing).contains(Tracing.values());
        assertThat(scenes)
                .anyMatch(scene -> scene.occlusion() > 0)
                .anyMatch(scene -> scene.outline() > 0)
                .anyMatch(scene -> scene.toneMapping() == ToneMapping.NEUTRAL && scene.exposure() != 1)
                .anyMatch(Scene::hasEnvironmentBackground);
        assertThat(scenes.stream().flatMap(scene -> scene.environment().stream()))
                .anyMatch(environment -> environment.color().isPresent())
                .anyMatch(environment -> environment.color().isEmpty());
        assertThat(scenes.stream().flatMap(scene -> scene.instances().stream()).map(each -> each.surface()))
                .anyMatch(surface -> Reflectance.PBR.parameters().stream()
                        .anyMatch(read -> surface.map(read).isPresent()))
                .flatExtracting(surface -> surface.material().parameters())
                .contains(Parameter.REFLECT, Parameter.TRANSMIT, Parameter.ABSORB, Parameter.SCATTER);
    }

    private static <T> List<T> all(Class<T> kind) {
        return CASES.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
