package io.spanlight.render;

import static io.spanlight.render.Fixtures.BOX;
import static io.spanlight.render.Fixtures.SPHERE;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.fromAbove;
import static io.spanlight.render.Fixtures.pixels;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Vec3;
import io.spanlight.shade.Planes;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Meshes from the caller's memory, moving their vertices, and the channels that lead back to them. */
class VertexDataTest {
    /** The floor from -1 to 1, whose first triangle has the corner at (1, 1). */
    private static final float[] SQUARE = {-1, 0, 1, 1, 0, 1, 1, 0, -1, -1, 0, -1};

    private static final int[] INDICES = {0, 1, 2, 0, 2, 3};
    private static final float[] UVS = {0, 0, 3, 0, 3, 1, 0, 1};

    private static Mesh.Builder square() {
        return Mesh.builder().positions(SQUARE).indices(INDICES).uvs(UVS);
    }

    private static float[] map(float[] xyz, UnaryOperator<Vec3> move) {
        float[] out = new float[xyz.length];
        for (int i = 0; i < xyz.length; i += 3) {
            Vec3 moved = move.apply(new Vec3(xyz[i], xyz[i + 1], xyz[i + 2]));
            out[i] = (float) moved.x();
            out[i + 1] = (float) moved.y();
            out[i + 2] = (float) moved.z();
        }
        return out;
    }

    @Test
    void planesAndInterleavedMemoryGiveWhatArraysDo() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment memory = arena.allocate(1 + 3 * 22 + 20);
            Planes planes = Planes.allocate(arena, 4);
            for (int v = 0; v < 4; v++) {
                MemorySegment.copy(SQUARE, 3 * v, memory, JAVA_FLOAT_UNALIGNED, 1 + 22L * v, 3);
                MemorySegment.copy(UVS, 2 * v, memory, JAVA_FLOAT_UNALIGNED, 13 + 22L * v, 2);
                planes.set(v, 0.25f, 0.5f, 0.75f);
            }
            Mesh mesh = Mesh.builder()
                    .positions(VertexBuffer.of(memory, 1, 22, 4))
                    .uvs(VertexBuffer.of(memory, 13, 22, 4))
                    .colors(VertexBuffer.of(planes))
                    .indices(MemorySegment.ofArray(INDICES))
                    .build();
            assertThat(mesh.cornerPositions()).isEqualTo(square().build().cornerPositions());
            assertThat(mesh.cornerUvs()).isEqualTo(square().build().cornerUvs());
            assertThat(mesh.cornerColors()).hasSize(24).endsWith(0.25f, 0.5f, 0.75f, 1);
            assertThatThrownBy(square().positions(VertexBuffer.of(memory, 13, 22, 4))::build)
                    .hasMessageContaining("do not fit");
            assertThatThrownBy(square().positions(VertexBuffer.of(memory, 0, 3, 4))::build)
                    .hasMessageContaining("at least 12 bytes");
        }
    }

    @ParameterizedTest
    @CsvSource({"sphere, true", "sphere, false", "box, false"})
    void anUpdateDrawsWhatABuildDoes(String shape, boolean given) {
        Mesh rest = shape.equals("box") ? BOX : SPHERE;
        float[] moved = map(rest.cornerPositions(), p -> new Vec3(3 - 1.2 * p.z(), p.y() + 0.2 * p.x(), p.x()));
        float[] normals = given
                ? map(rest.cornerNormals(), n -> new Vec3(-n.z(), n.y(), n.x()).times(n.y() > 0 ? 2 : 0))
                : new float[0];
        Mesh built = Mesh.builder().positions(moved).normals(normals).build();
        DynamicMesh dynamic = Mesh.builder().positions(rest.cornerPositions()).buildDynamic();
        Scene scene = Scene.of(Instance.of(built)).withSize(80, 60);
        Scene moving = scene.withCamera(scene.camera()).withInstances(List.of(Instance.of(dynamic.mesh())));
        draw(moving);

        dynamic.update(VertexBuffer.of(moved), VertexBuffer.of(normals));

        assertThat(dynamic.mesh().bounds()).isEqualTo(built.bounds());
        assertThat(draw(moving).depth()).isEqualTo(draw(scene).depth());
        assertThat(draw(moving).normals()).containsExactly(draw(scene).normals(), within(1e-5f));
    }

    @ParameterizedTest
    @EnumSource(Tracing.class)
    void shadowsAndRaysFollowAnUpdate(Tracing tracing) {
        float[] before = map(SQUARE, p -> p.times(0.2).plus(new Vec3(-5, 0.5, 0)));
        float[] after = map(SQUARE, p -> p.times(0.2).plus(new Vec3(-0.5, 0.5, 0)));
        DynamicMesh roof = square().positions(before).buildDynamic();
        Scene scene = fromAbove(20, Instance.of(square().build()), Instance.of(roof.mesh()))
                .withLighting(Lighting.of(Light.directional(new Vec3(1, -1, 0)).withShadow(true)))
                .withTracing(tracing)
                .withBounces(0)
                .withSamples(1);
        int center = 10 * 20 + 10;
        try (Renderer renderer = Fixtures.renderer(Backend.SCALAR, 1)) {
            for (float[] positions : List.of(before, after, before)) {
                roof.update(VertexBuffer.of(positions));
                float red = renderer.render(scene, Frame.of(20, 20, Frame.Channel.LINEAR))
                        .linear()[4 * center];
                assertThat(red).isCloseTo(positions[0] > -1 ? 0 : (float) (0.8 * Math.sqrt(0.5)), within(1e-4f));
            }
        }
    }

    @Test
    void whatIsKnownOfTheShapeFollowsIt() {
        float[] corners = BOX.cornerPositions();
        DynamicMesh box = Mesh.builder().positions(corners).buildDynamic();
        box.update(VertexBuffer.of(map(corners, p -> p.times(2))));
        assertThat(box.mesh().packed.solid).isTrue();
        box.update(VertexBuffer.of(map(corners, p -> p.times(-1))));
        assertThat(box.mesh().packed.solid).as("inside out").isFalse();
        corners[0] += 0.5f;
        box.update(VertexBuffer.of(corners));
        assertThat(box.mesh().packed.solid).as("torn").isFalse();

        DynamicMesh sheet = square().buildDynamic();
        sheet.update(VertexBuffer.of(map(SQUARE, p -> new Vec3(p.x(), p.x() * p.z(), p.z()))));
        assertThat(sheet.mesh().packed.planar).isFalse();
        sheet.update(VertexBuffer.of(map(SQUARE, p -> new Vec3(p.x(), p.x(), p.z()))));
        assertThat(sheet.mesh().packed.planar).isTrue();
    }

    @Test
    void updatesStayInTheMeshesMemoryAndABadOneChangesNothing() {
        DynamicMesh sheet = square().buildDynamic();
        MemorySegment memory = sheet.mesh().packed.memory();
        sheet.update(VertexBuffer.of(SQUARE));
        assertThat(sheet.mesh().packed.memory()).isEqualTo(memory);
        float[] broken = map(SQUARE, p -> p.times(2));
        assertThatThrownBy(() -> sheet.update(VertexBuffer.of(broken), VertexBuffer.of(0, 1, 0)))
                .hasMessageContaining("each of 4 vertices");
        broken[11] = Float.NaN;
        assertThatThrownBy(() -> sheet.update(VertexBuffer.of(broken))).hasMessageContaining("positions[11]");
        assertThat(sheet.mesh().cornerPositions()).isEqualTo(square().build().cornerPositions());
    }

    private static Frame withChannels(Scene scene) {
        try (Renderer renderer = Fixtures.renderer(Backend.SCALAR, 1)) {
            return renderer.render(scene, Frame.of(scene.width(), scene.height(), Frame.Channel.values()));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "4, 1", "1, 0.5", "2, 0.5"})
    void channelsHoldTheNearestTrianglesNumberAndUv(int antialias, double opacity) {
        Instance front = Instance.of(square().numbers(7, 9).build()).withSurface(Surface.DEFAULT.withOpacity(opacity));
        Instance behind = front.withTransform(Transform.translate(0.1, -1, 0));
        Frame frame = withChannels(fromAbove(70, behind, front).withSize(90, 70).withAntialias(antialias));
        pixels(frame).forEach(i -> {
            int row = i / 90;
            double u = (i % 90 - 9.5) / 70;
            double v = 1 - (row + 0.5) / 70;
            if (u < 0) {
                assertThat(frame.triangles()[i]).isEqualTo(-1);
            } else if (u < 1 && Math.abs(u - v) > 0.02) {
                assertThat(frame.triangles()[i]).isEqualTo(u > v ? 7 : 9);
                assertThat(frame.uvs()[2 * i]).isCloseTo((float) (3 * u), within(1e-5f));
                assertThat(frame.uvs()[2 * i + 1]).isCloseTo((float) v, within(1e-5f));
            }
        });
    }

    @Test
    void numbersSurviveTheMeshesOwnOrder() {
        float[] given = Shapes.torus().cornerPositions();
        float[] corners = new float[given.length];
        int count = given.length / 9;
        for (int t = 0; t < count; t++) {
            System.arraycopy(given, 9 * t, corners, 9 * (count - 1 - t), 9);
        }
        Scene scene =
                Scene.of(Instance.of(Mesh.builder().positions(corners).build())).withSize(90, 70);
        Frame frame = withChannels(scene);
        int[] hits = pixels(frame).filter(i -> frame.ids()[i] != 0).toArray();
        assertThat(hits.length).isGreaterThan(1000);
        for (int i : hits) {
            int row = i / 90;
            Vec3 point = scene.camera().unproject(new Vec3(i % 90, row, frame.depth()[i]), 90, 70);
            Vec3[] to = new Vec3[3];
            for (int k = 0, at = 9 * frame.triangles()[i]; k < 3; k++, at += 3) {
                to[k] = new Vec3(corners[at], corners[at + 1], corners[at + 2]).minus(point);
            }
            // Only from a point within a triangle do the three parts add up to its area.
            double parts = to[0].cross(to[1]).length()
                    + to[1].cross(to[2]).length()
                    + to[2].cross(to[0]).length();
            assertThat(parts / to[1].minus(to[0]).cross(to[2].minus(to[0])).length())
                    .isLessThan(1.1);
        }
    }
}
