package io.spanlight.fuzz.check;

import io.spanlight.Backend;
import io.spanlight.Vec3;
import io.spanlight.fuzz.check.BruteForce.Triangle;
import io.spanlight.render.Instance;
import io.spanlight.render.RayBatch;
import io.spanlight.render.RayCaster;
import io.spanlight.render.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Holds ray queries on a scene's instances to {@link BruteForce}, and each way of tracing to the same bits. */
final class RayChecks {
    /** Three whole runs of 16 and a part of one. */
    private static final int RAYS = 53;

    private record Ray(Vec3 origin, Vec3 direction, float limit) {}

    private record Hit(int instance, int triangle, float distance, Vec3 weights) {}

    private record Answer(@Nullable Hit closest, boolean blocked) {}

    private final List<Instance> instances;
    private final BruteForce all;
    private final List<Ray> rays = new ArrayList<>();
    private final RayBatch batch = RayBatch.of(RAYS);

    /** The rays follow from the scene, so a replay needs nothing more. */
    private final Random random = new Random(0);

    private RayChecks(Scene scene) {
        instances = scene.instances();
        all = new BruteForce(instances);
        for (int i = 0; i < RAYS && !all.triangles.isEmpty(); i++) {
            add(i < 16 ? scene.camera().position() : anyPoint(), i % 5 == 0);
        }
    }

    /** @param other the backend to compare with the scalar one */
    static void run(Scene scene, Backend other) throws Violation {
        RayChecks checks = new RayChecks(scene);
        List<Answer> answers = checks.trace(Backend.SCALAR, false);
        for (int i = 0; i < answers.size(); i++) {
            checks.agreeWithBruteForce(checks.rays.get(i), answers.get(i));
        }
        checks.sameBits(answers, other, false);
        checks.sameBits(answers, other, true);
    }

    /** On a triangle, its edge or its corner, or at times off it. */
    private Vec3 anyPoint() {
        Triangle triangle = all.triangles.get(random.nextInt(all.triangles.size()));
        double u = random.nextInt(4) == 0 ? 0 : random.nextDouble();
        double v = random.nextInt(4) == 0 ? 0 : random.nextDouble() * (1 - u);
        Vec3 off = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        return triangle.at(new Vec3(1 - u - v, u, v)).plus(off.times(random.nextInt(3) == 0 ? triangle.size() / 4 : 0));
    }

    private void add(Vec3 from, boolean alongAnAxis) {
        Vec3 to = anyPoint();
        Vec3 origin = alongAnAxis ? new Vec3(to.x(), from.y(), to.z()) : from;
        double length = to.minus(origin).length();
        if (length > 0 && origin.length() < Float.MAX_VALUE) {
            float limit = random.nextBoolean() ? Float.POSITIVE_INFINITY : (float) (2 * length * random.nextDouble());
            Ray ray = new Ray(rounded(origin), rounded(to.minus(origin).times(1 / length)), limit);
            batch.set(rays.size(), ray.origin, ray.direction);
            batch.limits()[rays.size()] = limit;
            rays.add(ray);
        }
    }

    private static Vec3 rounded(Vec3 v) {
        return new Vec3((float) v.x(), (float) v.y(), (float) v.z());
    }

    private List<Answer> trace(Backend backend, boolean coherent) throws Violation {
        try {
            RayCaster caster = RayCaster.of(instances).withBackend(backend).withBuildThreads(1);
            batch.setCoherent(coherent);
            caster.any(batch, rays.size());
            boolean[] blocked = new boolean[rays.size()];
            for (int i = 0; i < blocked.length; i++) {
                blocked[i] = batch.isHit(i);
            }
            caster.closest(batch, rays.size());
            List<Answer> answers = new ArrayList<>();
            for (int i = 0; i < blocked.length; i++) {
                Hit hit = batch.isHit(i)
                        ? new Hit(batch.instance(i), batch.triangle(i), batch.distance(i), batch.weights(i))
                        : null;
                answers.add(new Answer(hit, blocked[i]));
            }
            return answers;
        } catch (RuntimeException thrown) {
            throw Violation.thrownBy("a ray query on " + Subject.nameOf(backend), thrown);
        }
    }

    private void agreeWithBruteForce(Ray ray, Answer answer) throws Violation {
        Hit hit = answer.closest;
        if (hit != null && all.triangles.stream().noneMatch(triangle -> explains(triangle, ray, hit))) {
            throw new Violation(Check.RAYS, "%s does not pass through %s", ray, hit);
        }
        double stop = all.surelyStoppedBy(ray.origin, ray.direction, false);
        if (stop < (hit == null ? ray.limit : hit.distance)) {
            throw new Violation(Check.RAYS, "%s passed a triangle at %g, and gave %s", ray, stop, answer);
        }
        boolean mustBlock = all.surelyStoppedBy(ray.origin, ray.direction, true) < ray.limit;
        if (answer.blocked ? hit == null : mustBlock) {
            throw new Violation(Check.RAYS, "%s has the wrong shadow in %s", ray, answer);
        }
    }

    private static boolean explains(Triangle triangle, Ray ray, Hit hit) {
        if (triangle.instance() != hit.instance || triangle.number() != hit.triangle) {
            return false;
        }
        Vec3 reached = ray.origin.plus(ray.direction.times(hit.distance));
        return hit.distance > 0
                && hit.distance <= ray.limit
                && hit.weights.x() > -1e-6
                && triangle.at(hit.weights).minus(reached).length() <= triangle.slack(ray.origin);
    }

    private void sameBits(List<Answer> expected, Backend backend, boolean coherent) throws Violation {
        List<Answer> actual = trace(backend, coherent);
        for (int i = 0; i < actual.size(); i++) {
            if (!actual.get(i).equals(expected.get(i))) {
                String way = Subject.nameOf(backend) + (coherent ? " with coherent rays" : "");
                throw new Violation(
                        Check.RAYS,
                        "%s gave %s on scalar, and %s on %s",
                        rays.get(i),
                        expected.get(i),
                        actual.get(i),
                        way);
            }
        }
    }
}
