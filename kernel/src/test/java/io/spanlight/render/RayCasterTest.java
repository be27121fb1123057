package io.spanlight.render;

import static io.spanlight.render.Fixtures.BOX;
import static io.spanlight.render.Fixtures.DOWN;
import static io.spanlight.render.Fixtures.PLANE;
import static io.spanlight.render.Fixtures.SPHERE;
import static io.spanlight.render.Fixtures.UP;
import static io.spanlight.render.Fixtures.placed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Backend;
import io.spanlight.Vec3;
import io.spanlight.testing.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fuzzer holds random scenes to brute force. Here are the promises that it cannot see. */
class RayCasterTest {
    private static final Transform ASKEW = Transform.scale(1, 0.6, -1.3)
            .then(Transform.rotateX(31))
            .then(Transform.rotateY(47))
            .then(Transform.translate(3, -2, 5));

    private final Random random = new Random(1);

    private static RayCaster caster(Instance... instances) {
        return RayCaster.of(List.of(instances)).withBackend(Backend.SCALAR);
    }

    private static RayBatch rays(int count, IntFunction<Vec3> origin, IntFunction<Vec3> direction) {
        RayBatch rays = RayBatch.of(count);
        for (int i = 0; i < count; i++) {
            rays.set(i, origin.apply(i), direction.apply(i));
        }
        return rays;
    }

    private static RayBatch pick(RayCaster caster, Vec3 origin, Vec3 direction) {
        RayBatch ray = rays(1, _ -> origin, _ -> direction);
        caster.closest(ray, 1);
        return ray;
    }

    private static long hits(RayBatch rays) {
        return IntStream.range(0, rays.capacity()).filter(rays::isHit).count();
    }

    private static List<?> answers(RayBatch rays) {
        return IntStream.range(0, rays.capacity())
                .mapToObj(i -> rays.isHit(i)
                        ? List.of(rays.instance(i), rays.triangle(i), rays.distance(i), rays.weights(i))
                        : List.of())
                .toList();
    }

    private Vec3 anyWay() {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).normalized();
    }

    private static Vec3 vertex(float[] xyz, int index) {
        return new Vec3(xyz[3 * index], xyz[3 * index + 1], xyz[3 * index + 2]);
    }

    @Test
    void describesAHit() {
        Mesh triangle =
                Mesh.builder().positions(0, 0, 0, 4, 0, 0, 0, 4, 0).numbers(77).build();
        Instance mirrored =
                Instance.of(triangle).withTransform(Transform.scale(1, 1, -1).then(Transform.translate(0, 0, 1)));
        RayCaster caster = caster(Instance.of(Mesh.builder().build()), mirrored);

        RayBatch ray = pick(caster, new Vec3(1, 2, 7), new Vec3(0, 0, -2));

        assertThat(ray.instance(0)).isEqualTo(1);
        assertThat(ray.triangle(0)).isEqualTo(77);
        assertThat(ray.distance(0)).isEqualTo(3);
        assertThat(ray.weights(0)).isEqualTo(new Vec3(0.25, 0.25, 0.5));
        assertThat(ray.point(0)).isEqualTo(new Vec3(1, 2, 1));
        assertThat(ray.faceNormal(0).z()).isEqualTo(-1);
    }

    @Test
    void raysWithoutReachHitNothing() {
        RayBatch rays = rays(8, _ -> UP, _ -> DOWN);
        System.arraycopy(new float[] {1, 0.999f, 0, -1, Float.NaN}, 0, rays.limits(), 0, 5);
        rays.directions(1)[5] = 0;
        rays.directions(0)[6] = Float.NaN;
        rays.origins(1)[7] = Float.POSITIVE_INFINITY;

        caster(Instance.of(PLANE)).closest(rays, 8);
        assertThat(IntStream.range(0, 8).filter(rays::isHit)).containsExactly(0);
        caster().any(rays, 8);
        assertThat(hits(rays)).isZero();
    }

    @Test
    void refusesQuestionsThatHaveNoAnswer() {
        RayCaster caster = caster(Instance.of(PLANE));
        RayBatch rays = rays(3, _ -> UP, i -> i == 0 ? DOWN : UP);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> caster.closest(rays, 4))
                .withMessageContaining("count");
        caster.closest(rays, 2);
        assertThatIllegalStateException().isThrownBy(() -> rays.distance(1)).withMessage("ray 1 hit nothing");
        assertThatIndexOutOfBoundsException().isThrownBy(() -> rays.isHit(2));
        caster.any(rays, 1);
        assertThatIllegalStateException().isThrownBy(() -> rays.instance(0)).withMessageContaining("closest");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 1000})
    void noRaySlipsThroughACornerOrAnEdge(double scale) {
        Transform placement = ASKEW.then(Transform.scale(scale));
        for (Mesh mesh : List.of(SPHERE, BOX)) {
            float[] corners = mesh.cornerPositions();
            Vec3 inside = placement.apply(new Vec3(0.1, 0.2, -0.3));
            RayBatch rays = rays(4000, _ -> inside, i -> {
                int first = 3 * random.nextInt(mesh.triangleCount());
                Vec3 from = vertex(corners, first + i % 3);
                Vec3 edge = vertex(corners, first + (i + 1) % 3).minus(from);
                return placement
                        .apply(from.plus(edge.times(i % 2 * random.nextDouble())))
                        .minus(inside);
            });
            caster(Instance.of(mesh).withTransform(placement)).closest(rays, 4000);
            assertThat(hits(rays)).isEqualTo(4000);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 1000})
    void aRayFromASurfaceNeedsNoBias(double scale) {
        int n = 2000;
        Transform placement = ASKEW.then(Transform.scale(scale));
        for (Mesh mesh : List.of(SPHERE, BOX)) {
            RayCaster caster = caster(Instance.of(mesh).withTransform(placement));
            Vec3 eye = placement.apply(new Vec3(1, 2, 9));
            RayBatch seen =
                    rays(n, _ -> eye, _ -> placement.apply(anyWay().times(0.9)).minus(eye));
            caster.closest(seen, n);
            for (int side : new int[] {1, -1}) {
                // From 2 degrees above the surface, or below it, to straight up or down.
                RayBatch leaving = rays(n, seen::point, i -> {
                    Vec3 normal = seen.faceNormal(i);
                    return normal.cross(anyWay()).normalized().plus(normal.times(side * 0.035 * Math.pow(1.005, i)));
                });
                caster.closest(leaving, n);
                assertThat(IntStream.range(0, n)
                                .filter(i -> leaving.isHit(i) && leaving.triangle(i) == seen.triangle(i)))
                        .isEmpty();
                // A ray that starts on an edge may leave through the face beside it.
                assertThat(hits(leaving)).isBetween(side > 0 ? 0L : n - 10, side > 0 ? 0L : n);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 1000})
    void aLidJustAboveStillBlocks(double scale) {
        RayCaster caster = caster(placed(PLANE, scale, Vec3.ZERO), placed(PLANE, scale, UP.times(1e-4 * scale)));

        assertThat(pick(caster, new Vec3(0.3 * scale, 0, 0), UP).instance(0)).isEqualTo(1);
    }

    @Test
    void aSceneFarFromZeroKeepsItsPrecision() {
        Vec3 far = new Vec3(4e8, 3e8, -5e8);

        RayBatch ray = pick(caster(placed(BOX, 0.01, far)).withOrigin(far), new Vec3(0.009, 1, 0), DOWN);

        assertThat(ray.distance(0)).isCloseTo(0.99f, within(1e-6f));
    }

    @Test
    void picksWhatAFrameShows() {
        Surface holes = Surface.DEFAULT
                .withDiffuseMap(Fixtures.checker(4, 0xFFFFFFFF, 0).withFilter(Texture.Filter.NEAREST))
                .withTwoSided(true);
        Scene scene = Fixtures.fromAbove(
                32,
                placed(PLANE, 1, Vec3.ZERO).withSurface(holes.withBlend(true)),
                placed(SPHERE, 0.3, new Vec3(0.2, 0.3, 0.1)),
                placed(PLANE, 0.5, UP).withSurface(holes.withAlphaCutoff(0.5)),
                placed(BOX, 0.125, new Vec3(-0.75, 0.5, 0)).withSurface(Surface.DEFAULT.withOpacity(0.2)));
        Frame frame = Fixtures.draw(scene);
        RayBatch rays = rays(1024, i -> scene.camera().unproject(new Vec3(i % 32, i >> 5, 0.01), 32, 32), _ -> DOWN);

        RayCaster.of(scene.instances()).closest(rays, 1024);

        assertThat(frame.ids()).contains(0, 1, 2, 3, 4);
        assertThat(IntStream.range(0, 1024)
                        .map(i -> rays.isHit(i) ? rays.instance(i) + 1 : 0)
                        .toArray())
                .isEqualTo(frame.ids());
    }

    @Test
    void onlyWhatCastsAShadowBlocks() {
        Instance plane = Instance.of(PLANE);
        Surface holes = Surface.DEFAULT
                .withDiffuseMap(Fixtures.checker(2, 0xFFFFFFFF, 0).withFilter(Texture.Filter.NEAREST))
                .withAlphaCutoff(0.5);
        RayBatch rays = rays(2, i -> new Vec3(i - 0.5, 1, 0.5), _ -> DOWN);
        List<Long> blocked = new ArrayList<>();
        for (Instance instance : List.of(
                plane,
                plane.withSurface(holes),
                plane.withCastsShadow(false),
                plane.withSurface(Surface.SHADOW_CATCHER),
                plane.withSurface(Surface.DEFAULT.withOpacity(0.2)))) {
            caster(instance).any(rays, 2);
            blocked.add(hits(rays));
        }
        assertThat(blocked).containsExactly(2L, 1L, 0L, 0L, 0L);
    }

    /** A transform that flattens has no inverse, so its mesh takes another way into the BVH. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-30})
    void ofFacesInOnePlaceTheFrontWinsAndThenTheFirst(double thickness) {
        Instance up = Instance.of(PLANE)
                .withTransform(Transform.scale(1, thickness, 1).then(ASKEW));
        Instance down = up.withTransform(Transform.rotateX(180).then(up.transform()));
        RayCaster caster = caster(down, up, up, down);
        for (int side : new int[] {1, -1}) {
            Vec3 eye = ASKEW.apply(new Vec3(0.2, 3 * side, 0.4));
            RayBatch rays =
                    rays(200, _ -> eye, _ -> ASKEW.apply(anyWay().times(0.4)).minus(eye));
            caster.closest(rays, 200);
            assertThat(IntStream.range(0, 200).map(rays::instance).distinct()).containsOnly(side > 0 ? 1 : 0);
        }
    }

    @Test
    void anAnswerDependsOnItsRayAlone() {
        List<Instance> instances = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            instances.add(placed(i % 2 == 0 ? SPHERE : BOX, 0.3, anyWay().times(2)));
        }
        RayCaster caster = caster(instances.toArray(Instance[]::new));
        Vec3[] origins = IntStream.range(0, 700).mapToObj(_ -> anyWay()).toArray(Vec3[]::new);
        Vec3[] directions = IntStream.range(0, 700).mapToObj(_ -> anyWay()).toArray(Vec3[]::new);
        RayBatch rays = rays(700, i -> origins[i], i -> directions[i]);
        RayBatch one = RayBatch.of(1);
        List<Object> alone = new ArrayList<>();
        for (int i = 0; i < 700; i++) {
            one.set(0, origins[i], directions[i]);
            caster.closest(one, 1);
            alone.addAll(answers(one));
        }
        for (boolean coherent : new boolean[] {false, true}) {
            rays.setCoherent(coherent);
            caster.closest(rays, 700);
            assertThat(answers(rays)).isEqualTo(alone);
            assertThat(Heap.allocatedBy(() -> caster.any(rays, 700))).isLessThan(200);
        }
        assertThat(hits(rays)).isBetween(100L, 600L);
    }

    @Test
    void theThreadsThatBuildChangeNothing() {
        float[] soup = new float[9 * 20_000];
        for (int i = 0; i < soup.length; i++) {
            soup[i] = i % 9 < 3 ? random.nextFloat() : soup[i - 3] + random.nextFloat(-0.03f, 0.03f);
        }
        RayBatch rays = rays(500, _ -> new Vec3(0.5, 0.5, 0.5), _ -> anyWay());
        caster(Instance.of(Mesh.builder().positions(soup).build()))
                .withBuildThreads(1)
                .closest(rays, 500);
        List<?> expected = answers(rays);

        caster(Instance.of(Mesh.builder().positions(soup).build()))
                .withBuildThreads(5)
                .closest(rays, 500);

        assertThat(answers(rays)).isEqualTo(expected);
        assertThat(hits(rays)).isGreaterThan(100);
    }

    @Test
    void followsAMeshThatMoves() {
        float[] positions = SPHERE.cornerPositions();
        DynamicMesh ball = Mesh.builder().positions(positions).buildDynamic();
        RayCaster caster = caster(Instance.of(ball.mesh()));
        assertThat(pick(caster, UP.times(5), DOWN).distance(0)).isCloseTo(4, within(0.01f));

        for (int i = 0; i < positions.length; i++) {
            positions[i] *= 3;
        }
        ball.update(VertexBuffer.of(positions));

        assertThat(pick(caster, UP.times(5), DOWN).distance(0)).isCloseTo(2, within(0.03f));
    }

    /** A quadratic build would take minutes here, and a deep tree would overflow a stack. */
    @Test
    void coincidentDegenerateAndNestedTriangles() {
        int n = 30_000;
        float[] triangle = {-1, 0, -1, -1, 0, 2, 2, 0, -1};
        float[] positions = new float[9 * n];
        for (int i = 0; i < positions.length; i++) {
            int kind = i / 9 % 3;
            positions[i] = kind == 0
                    ? triangle[i % 9]
                    : kind == 1
                            ? triangle[i % 9 % 6]
                            : (triangle[i % 9] - 2) * (float) Math.pow(0.995, Math.floorDiv(i, 27));
        }
        Mesh mesh = Mesh.builder().positions(positions).build();
        int first = Arrays.stream(mesh.numbers())
                .filter(number -> number % 3 == 0)
                .findFirst()
                .orElseThrow();

        RayBatch ray = pick(caster(Instance.of(mesh)), new Vec3(0.1, 1, 0.1), DOWN);

        assertThat(ray.distance(0)).isEqualTo(1);
        assertThat(ray.triangle(0)).isEqualTo(first);
    }

    @Test
    void aThinWallsLengthDoesNotHideItsEnd() {
        RayCaster wall = caster(Instance.of(Shapes.box()).withTransform(Transform.scale(50, 1, 0.005)));
        for (double slant : new double[] {0, 0.1}) {
            RayBatch ray = pick(wall, new Vec3(50.01, 0, 0), new Vec3(-1, 0, slant));
            assertThat(ray.isHit(0)).isTrue();
            assertThat(ray.point(0).x()).isCloseTo(50, within(1e-4));
        }
    }
}
