package io.spanlight.reflectance;

import java.util.function.Function;

/** Phong with N·L raised to the next of a few steps, and a highlight that is on from one half. */
final class Toon implements Function<ShadingPoint, Real3> {
    @Override
    public Real3 apply(ShadingPoint p) {
        Real bands = p.number(Parameter.BANDS);
        Real ceiling =
                p.normal().dot(p.light()).min(1).mul(bands.mul(-1)).floor().abs();
        Condition dull = p.highlightCosine().pow(p.shininess()).lessThan(0.5);
        p.addHighlight(p.specular().mul(dull.select(0, 1)));
        return p.diffuse().mul(ceiling.mul(p.constant(1).div(bands)));
    }
}
