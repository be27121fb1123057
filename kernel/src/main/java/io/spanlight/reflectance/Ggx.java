package io.spanlight.reflectance;

/** The GGX distribution of microfacets with Smith's height-correlated masking (Heitz, 2014), at one roughness. */
final class Ggx {
    private final ShadingPoint p;
    private final Real roughness;
    private final Real alpha;
    private final Real alpha2;
    private final Real NoV;
    private final Real NoL;

    Ggx(ShadingPoint p, Real given) {
        this.p = p;
        roughness = given.max(0.03);
        alpha = roughness.mul(roughness);
        alpha2 = alpha.mul(alpha);
        NoV = p.normal().dot(p.view()).max(0);
        NoL = p.normal().dot(p.light());
    }

    /** L + V along N. */
    private Real along() {
        return NoL.add(p.normal().dot(p.view()));
    }

    /** The square of L + V across N. As 1 − (N·H)², it would lose all its digits in a smooth surface's highlight. */
    private Real across2() {
        Real3 ofView = p.normal().mul(p.normal().dot(p.view())).sub(p.view());
        Real3 tangent = p.normal().mul(NoL).add(ofView.sub(p.light()));
        return tangent.dot(tangent);
    }

    /** |L + V|². */
    private Real length2() {
        return along().mul(along()).add(across2());
    }

    /** Schlick's (1 − V·H)⁵. */
    Real schlick() {
        return length2().sqrt().mul(-0.5).add(1).power(5);
    }

    /** π·D/α², times one number and over another, so that one division serves. */
    private Real shape(Real times, Real over) {
        Real root = along().mul(along()).mul(alpha2).add(across2());
        return length2().power(2).mul(times).div(root.power(2).mul(over));
    }

    private Real smith(Real cosine) {
        return cosine.mul(cosine).mul(alpha2.oneMinus()).add(alpha2).sqrt();
    }

    /** π·D·Vis·(N·L), times a share that does not depend on L. */
    Real reflected(Real share) {
        return shape(alpha2.mul(0.5).mul(share).mul(NoL), NoL.mul(smith(NoV)).add(NoV.mul(smith(NoL))));
    }

    /** π times the density of L, where the visible normals are sampled. */
    Real density() {
        return shape(alpha2.mul(0.5), NoV.add(smith(NoV)));
    }

    /** Samples the visible normals by spherical caps (Dupuy and Benyoub, 2023), given a unit vector across N. */
    Real3 sample(Real random, Real3 ring) {
        Real3 normal = p.normal();
        Real3 stretched = scaledAcross(p.view()).normalize();
        Real rise = stretched.dot(normal).max(0);
        Real z = random.oneMinus().mul(rise.add(1)).sub(rise);
        Real3 onCap = ring.mul(z.mul(z).oneMinus().max(0).sqrt()).add(normal.mul(z));
        return ShadingPoint.mirror(p.view(), scaledAcross(onCap.add(stretched)).normalize());
    }

    private Real3 scaledAcross(Real3 vector) {
        return p.normal().mul(vector.dot(p.normal()).mul(alpha.oneMinus())).add(vector.mul(alpha));
    }

    private Real grazing() {
        return alpha.div(alpha.add(NoV));
    }

    /** The share of light from all around that one reflection with F = 1 fails to return. A fit, good to 0.02. */
    Real lost() {
        Real t = grazing();
        Real constant = quadratic(alpha, 0.0128, -0.5146, 8.229);
        Real linear = quadratic(alpha, 1.5247, 5.1417, -22.0415);
        Real square = quadratic(alpha, -1.7431, -4.0292, 16.9515);
        return square.mul(t)
                .add(linear)
                .mul(t)
                .add(constant)
                .mul(t.mul(t.oneMinus()))
                .max(0);
    }

    /** The share that it returns with F = (1 − V·H)⁵: the second term of the split sum (Karis, 2013). A fit, good to 0.03. */
    Real atGrazing() {
        Real t = grazing();
        Real low = NoV.oneMinus();
        Real smooth =
                t.mul(0.9682).add(roughness.mul(-1.6134).add(0.0225)).mul(t).add(1);
        Real rough = t.mul(-1.223).add(roughness.mul(1.2153).add(-0.3535)).mul(t);
        return low.power(4).mul(smooth).add(rough).mul(low).max(0).min(lost().oneMinus());
    }

    private static Real quadratic(Real x, double constant, double linear, double square) {
        return x.mul(square).add(linear).mul(x).add(constant);
    }
}
