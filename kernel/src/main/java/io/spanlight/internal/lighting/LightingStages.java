package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.*;
import static io.spanlight.internal.lighting.Coefficients.*;

import io.spanlight.internal.lighting.PointLight.Incidence;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The stages of Phong lighting. Each works on the planes that {@link Block} names, for n fragments. Those that leave a
 * COSINE for the highlight return the bits of the greatest.
 */
public interface LightingStages {
    Family<LightingStages> FAMILY = new Family<>(LightingStages.class);

    /**
     * Gives NORMAL length 1, and starts COLOR. Returns 0 unless it left a normal as it was, too long or too short to
     * square.
     */
    int begin(int n, Floats s, float red, float green, float blue);

    static Int begin(Stage stage, Int n, Memory<Real> s, Real red, Real green, Real blue) {
        return Block.any(stage, n, s, f -> {
            Real3 normal = load3(f, NORMAL);
            Real square = normal.dot(normal);
            Bool ordinary = square.gt(1e-30).and(square.lt(1e30));
            store3(f, NORMAL, normal.mul(ordinary.select(square.rsqrt(), 1)));
            store3(f, COLOR, new Real3(red, green, blue));
            return ordinary.not();
        });
    }

    /** Fills VIEW with V + mirror·(N·V)·N, at length 1 and times a sign. */
    void view(int n, Floats s, float[] lights, float mirror, float sign);

    static void view(Stage stage, Int n, Memory<Real> s, Memory<Real> lights, Real mirror, Real sign) {
        Real3 eye = Real3.get(lights, LightTable.EYE).mul(sign);
        Real away = lights.get(LightTable.EYE + 3).mul(sign).neg();
        stage.forEachVector(n, i -> {
            Real3 v = load3(s.at(i), POSITION).fma(away, eye);
            Real3 normal = load3(s.at(i), NORMAL);
            // Normalising after the mirroring takes the normal's rounding out of the length.
            store3(s.at(i), VIEW, normal.fma(v.dot(normal).mul(mirror), v).normalize());
        });
    }

    /** The box around POSITION, NaNs left out: least x, y, z, then greatest. */
    void bounds(int n, Floats s, float[] box);

    static void bounds(Stage stage, Int n, Memory<Real> s, Memory<Real> box) {
        Real far = stage.real(Float.POSITIVE_INFINITY);
        List<Variable<Real>> least = List.of(stage.varying(far), stage.varying(far), stage.varying(far));
        List<Variable<Real>> greatest =
                List.of(stage.varying(far.neg()), stage.varying(far.neg()), stage.varying(far.neg()));
        stage.forEachVector(n, i -> {
            for (int axis = 0; axis < 3; axis++) {
                Real value = s.at(i).load(POSITION + axis * PLANE);
                least.get(axis).update(old -> value.lt(old).select(value, old));
                greatest.get(axis).update(old -> value.gt(old).select(value, old));
            }
        });
        for (int axis = 0; axis < 3; axis++) {
            box.set(axis, least.get(axis).get().leastLane());
            box.set(3 + axis, greatest.get(axis).get().greatestLane());
        }
    }

    /** Fills LAMBERT, COSINE and WEIGHT for a point light with no range or shadow. */
    int point(int n, Floats s, float[] light);

    static Int point(Stage stage, Int n, Memory<Real> s, Memory<Real> light) {
        return greatestCosine(stage, n, s, f -> {
            PointLight point = PointLight.seenFrom(f, light);
            return reflect(stage, f, point.offset(), lit -> lit, () -> point.attenuate(stage.real(1)));
        });
    }

    /** The same with a range, and a plane of visibility. */
    int dimmedPoint(int n, Floats s, float[] light, int visibility);

    static Int dimmedPoint(Stage stage, Int n, Memory<Real> s, Memory<Real> light, Int visibility) {
        return greatestCosine(stage, n, s, f -> {
            PointLight point = PointLight.seenFrom(f, light);
            Real window = point.window();
            Real share = window.mul(f.at(visibility).load(0));
            return reflect(stage, f, point.offset(), window.gt(0)::and, () -> point.attenuate(share));
        });
    }

    /** The same for a directional light. */
    int directional(int n, Floats s, float[] light, int visibility);

    static Int directional(Stage stage, Int n, Memory<Real> s, Memory<Real> light, Int visibility) {
        return greatestCosine(stage, n, s, f -> {
            Real a = f.at(visibility).load(0);
            return reflect(stage, f, Real3.get(light, Emitter.AXIS), lit -> lit, () -> Incidence.ofUnit(a));
        });
    }

    /** Fills TO_LIGHT with L, WEIGHT with the attenuation, and COSINE with the cosine from the cone's axis. Returns 0 if the light reaches nothing. If linear is 1 and not 0, WEIGHT is times that cosine. */
    int lightVector(int n, Floats s, float[] light, float least, float linear);

    static Int lightVector(Stage stage, Int n, Memory<Real> s, Memory<Real> light, Real least, Real linear) {
        return Block.any(stage, n, s, f -> {
            PointLight point = PointLight.seenFrom(f, light);
            Real window = point.window();
            Incidence incidence = point.attenuate(window);
            Real3 toLight = point.offset().mul(incidence.scale());
            Real cosine = toLight.dot(Real3.get(light, Emitter.AXIS));
            Bool reached = point.d2().gt(Real.TINY).and(window.gt(0)).and(cosine.ge(least));
            store3(f, TO_LIGHT, toLight);
            f.store(
                    WEIGHT,
                    reached.select(
                            incidence.a().mul(cosine.fma(linear, stage.real(1).sub(linear))), 0));
            f.store(COSINE, reached.select(cosine, Lobe.UNLIT));
            return reached;
        });
    }

    /** For a formula, under a point light with no range or shadow: fills TO_LIGHT with L, and WEIGHT with a. */
    void pointVector(int n, Floats s, float[] light);

    static void pointVector(Stage stage, Int n, Memory<Real> s, Memory<Real> light) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            PointLight point = PointLight.seenFrom(f, light);
            Incidence incidence = point.attenuate(stage.real(1));
            store3(f, TO_LIGHT, point.offset().mul(incidence.scale()));
            f.store(WEIGHT, point.d2().gt(Real.TINY).select(incidence.a(), 0));
        });
    }

    /** The same with a range, and a plane of visibility. */
    void dimmedPointVector(int n, Floats s, float[] light, int visibility);

    static void dimmedPointVector(Stage stage, Int n, Memory<Real> s, Memory<Real> light, Int visibility) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            PointLight point = PointLight.seenFrom(f, light);
            Real window = point.window();
            Incidence incidence = point.attenuate(window.mul(f.at(visibility).load(0)));
            store3(f, TO_LIGHT, point.offset().mul(incidence.scale()));
            f.store(WEIGHT, point.d2().gt(Real.TINY).and(window.gt(0)).select(incidence.a(), 0));
        });
    }

    /** Multiplies WEIGHT by a plane. */
    void dim(int n, Floats s, int plane);

    static void dim(Stage stage, Int n, Memory<Real> s, Int plane) {
        stage.forEachVector(
                n,
                i -> s.at(i)
                        .store(
                                WEIGHT,
                                s.at(i).load(WEIGHT).mul(s.at(i).at(plane).load(0))));
    }

    /** Follows {@link #lightVector}, and does the rest of {@link #dimmedPoint}. */
    int lambert(int n, Floats s, int visibility);

    static Int lambert(Stage stage, Int n, Memory<Real> s, Int visibility) {
        return greatestCosine(stage, n, s, f -> {
            Real a = f.load(WEIGHT).mul(f.at(visibility).load(0));
            return reflect(stage, f, load3(f, TO_LIGHT), a.abs().gt(0)::and, () -> Incidence.ofUnit(a));
        });
    }

    /**
     * What all lights do: fills LAMBERT with [N·L > 0] · a · (N·L) and WEIGHT with a, and gives R·V. Scalar code works out
     * the incidence only where the fragment is lit.
     *
     * @param offset L, at any length
     * @param narrow adds the light's own conditions to that of facing it
     */
    private static Real reflect(
            Stage stage, Memory<Real> f, Real3 offset, UnaryOperator<Bool> narrow, Supplier<Incidence> incidence) {
        Variable<Real> lambert = stage.varying(stage.real(0));
        Variable<Real> RoV = stage.varying(stage.real(Lobe.UNLIT));
        Real facing = offset.dot(load3(f, NORMAL));
        stage.when(narrow.apply(facing.gt(0)), () -> {
            Incidence arriving = incidence.get();
            Real mirrored = offset.dot(load3(f, VIEW));
            f.storeLoosely(WEIGHT, arriving.a());
            lambert.set(facing.mul(arriving.product()));
            RoV.set(mirrored.mul(arriving.scale()));
        });
        f.store(LAMBERT, lambert.get());
        return RoV.get();
    }

    /** Replaces COSINE with Blinn's N·H. */
    int halfway(int n, Floats s);

    static Int halfway(Stage stage, Int n, Memory<Real> s) {
        return greatestCosine(stage, n, s, f -> {
            Variable<Real> NoH = stage.varying(stage.real(Lobe.UNLIT));
            stage.when(f.load(COSINE).gt(Lobe.ANY_COSINE), () -> {
                Real3 half = load3(f, TO_LIGHT).add(load3(f, VIEW));
                NoH.set(half.dot(load3(f, NORMAL)).mul(half.lengthSquared().rsqrt()));
            });
            return NoH.get();
        });
    }

    /** Multiplies WEIGHT by the lobe at COSINE. */
    void power(int n, Floats s, float[] lobe);

    static void power(Stage stage, Int n, Memory<Real> s, Memory<Real> lobe) {
        stage.forEachVector(n, i -> {
            Real cosine = s.at(i).load(COSINE);
            Bool inside = cosine.ge(lobe.get(Lobe.LEAST_COSINE));
            Variable<Real> power = stage.varying(stage.real(0));
            stage.when(inside, () -> power.set(cosine.pow(lobe.get(Lobe.EXPONENT))));
            s.at(i).store(WEIGHT, inside.select(power.get().mul(s.at(i).load(WEIGHT)), 0));
        });
    }

    /** Adds kd · Ld · a plane, and ks · Ls · WEIGHT · COSINE^shininess by the lobe's quartic, to a sum. */
    void highlight(int n, Floats s, float[] material, float[] light, int sum, int lambert, float[] lobe);

    static void highlight(
            Stage stage,
            Int n,
            Memory<Real> s,
            Memory<Real> material,
            Memory<Real> light,
            Int sum,
            Int lambert,
            Memory<Real> lobe) {
        Real3 diffuse = Real3.get(material, DIFFUSE).mul(Real3.get(light, DIFFUSE));
        Real3 specular = Real3.get(material, SPECULAR).mul(Real3.get(light, SPECULAR));
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            Real cosine = f.load(COSINE);
            Variable<Real> term = stage.varying(stage.real(0));
            stage.when(
                    cosine.ge(lobe.get(Lobe.LEAST_COSINE)),
                    () -> term.set(Lobe.power(cosine, lobe).mul(f.load(WEIGHT))));
            store3(
                    f.at(sum),
                    0,
                    specular.fma(term.get(), diffuse.fma(f.at(lambert).load(0), load3(f.at(sum), 0))));
        });
    }

    /** Adds kd · Ld · LAMBERT alone. */
    void diffuse(int n, Floats s, float[] material, float[] light, int sum);

    static void diffuse(Stage stage, Int n, Memory<Real> s, Memory<Real> material, Memory<Real> light, Int sum) {
        Real3 diffuse = Real3.get(material, DIFFUSE).mul(Real3.get(light, DIFFUSE));
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            store3(f.at(sum), 0, diffuse.fma(f.load(LAMBERT), load3(f.at(sum), 0)));
        });
    }

    /** target = base + colour · source, whose planes lie a step apart: a step of 0 uses one for all three channels. */
    void addScaled(int n, Floats s, int target, int base, int source, int step, float red, float green, float blue);

    static void addScaled(
            Stage stage, Int n, Memory<Real> s, Int target, Int base, Int source, Int step, Real r, Real g, Real b) {
        stage.forEachVector(n, i -> {
            Real3 value = Real3.of(
                    channel -> s.at(source.add(step.mul(channel))).at(i).load(0));
            store3(
                    s.at(target).at(i),
                    0,
                    value.fma(new Real3(r, g, b), load3(s.at(base).at(i), 0)));
        });
    }

    /** target = a·b + c, for colours. */
    void multiplyAdd(int n, Floats s, int target, int a, int b, int c);

    static void multiplyAdd(Stage stage, Int n, Memory<Real> s, Int target, Int a, Int b, Int c) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            store3(f.at(target), 0, load3(f.at(a), 0).fma(load3(f.at(b), 0), load3(f.at(c), 0)));
        });
    }

    /** Fills COSINE, and gives the bits of the greatest one, or 0. Floats from 0 up are ordered as their bits. */
    private static Int greatestCosine(Stage stage, Int n, Memory<Real> s, Function<Memory<Real>, Real> cosine) {
        Variable<Int> greatest = stage.varying(stage.integer(0));
        stage.forEachVector(n, i -> {
            Real value = cosine.apply(s.at(i));
            s.at(i).store(COSINE, value);
            greatest.update(value.bits()::max);
        });
        return greatest.get().greatestLane();
    }
}
