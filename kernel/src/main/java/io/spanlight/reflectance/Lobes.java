package io.spanlight.reflectance;

import java.util.ArrayList;
import java.util.List;

/** How a path leaves a surface: by one of its lobes, each as often as its albedo says. */
final class Lobes {
    record Glossy(Real3 albedo, Real roughness) {}

    private final ShadingPoint p;
    private final List<Glossy> glossy;
    private final List<Real> chances = new ArrayList<>();
    private final Real NoL;
    private final Real3 value;

    private Lobes(ShadingPoint p, Real3 lambert, List<Glossy> glossy, Real3 value) {
        this.p = p;
        this.glossy = glossy;
        this.value = value;
        NoL = p.normal().dot(p.light());
        Real total = lambert.largest().max(0).add(1e-6);
        for (Glossy lobe : glossy) {
            total = total.add(lobe.albedo().largest().max(0));
        }
        for (Glossy lobe : glossy) {
            chances.add(lobe.albedo().largest().max(0).div(total));
        }
    }

    /** What one reflection at the microfacets loses comes back as diffuse light, so that each lobe returns its albedo. */
    static Lobes of(ShadingPoint p, Real3 lambert, List<Glossy> glossy) {
        Real3 diffuse = lambert;
        Real3 specular = Real3.of(p.constant(0));
        for (Glossy lobe : glossy) {
            Ggx ggx = new Ggx(p, lobe.roughness());
            diffuse = lobe.albedo().mul(ggx.lost()).add(diffuse);
            specular = lobe.albedo().mul(ggx.reflected(p.constant(1))).add(specular);
        }
        return new Lobes(
                p, diffuse, glossy, diffuse.mul(p.normal().dot(p.light())).add(specular));
    }

    /** For a formula without lobes, those of a Phong material guide the sampling, and the formula gives the value. */
    static Lobes guess(ShadingPoint p, List<Real3> terms) {
        Real3 sum = Real3.of(p.constant(0));
        for (Real3 term : terms) {
            sum = sum.add(term.map(channel -> channel.max(0)));
        }
        Real3 albedo = p.specular().mul(p.constant(2).div(p.shininess().add(1)));
        Real roughness = p.constant(1).div(p.shininess().mul(2).add(1)).sqrt().sqrt();
        // Some rays go everywhere, since the formula may reflect where that material would not.
        return new Lobes(p, p.diffuse().add(albedo.mul(0.25)), List.of(new Glossy(albedo, roughness)), sum);
    }

    /** The first two random numbers place the direction, and the third picks the lobe. */
    Real3 sample(Real3 random) {
        Real3 ring = ring(random.y().mul(2 * Math.PI));
        Real3 diffuse = ring.mul(random.x().sqrt())
                .add(p.normal().mul(random.x().oneMinus().sqrt()));
        Real passed = p.constant(0);
        Real roughness = passed;
        for (int i = 0; i < glossy.size(); i++) {
            Real own = glossy.get(i).roughness();
            roughness = i == 0 ? own : random.z().lessThan(passed).select(roughness, own);
            passed = passed.add(chances.get(i));
        }
        return glossy.isEmpty()
                ? diffuse
                : random.z().lessThan(passed).select(new Ggx(p, roughness).sample(random.x(), ring), diffuse);
    }

    /** A unit vector across N, in the branchless basis of Duff and others (2017). */
    private Real3 ring(Real angle) {
        Real3 n = p.normal();
        Real sign = n.z().lessThan(0).select(-1, 1);
        Real a = p.constant(-1).div(sign.add(n.z()));
        Real b = n.x().mul(n.y()).mul(a);
        Real3 tangent = Real3.of(
                sign.mul(n.x()).mul(n.x().mul(a)).add(1),
                sign.mul(b),
                sign.mul(n.x()).mul(-1));
        Real3 bitangent = Real3.of(b, n.y().mul(n.y()).mul(a).add(sign), n.y().mul(-1));
        return tangent.mul(angle.cos()).add(bitangent.mul(angle.sin()));
    }

    Real3 scatter() {
        return NoL.greaterThan(0).select(value, Real3.of(p.constant(0)));
    }

    Real density() {
        Real diffuse = p.constant(1);
        Real sum = p.constant(0);
        for (int i = 0; i < glossy.size(); i++) {
            diffuse = diffuse.sub(chances.get(i));
            sum = new Ggx(p, glossy.get(i).roughness())
                    .density()
                    .mul(chances.get(i))
                    .add(sum);
        }
        return NoL.max(0).mul(diffuse).add(sum);
    }
}
