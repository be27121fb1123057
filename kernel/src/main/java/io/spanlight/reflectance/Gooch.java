package io.spanlight.reflectance;

import java.util.function.Function;

/** Gooch and others (1998): the hue, and hardly the brightness, shows which way the surface faces. */
final class Gooch implements Function<ShadingPoint, Real3> {
    @Override
    public Real3 apply(ShadingPoint p) {
        p.includeBackLight();
        Real NoL = p.normal().dot(p.light());
        Real3 cool = p.diffuse().mul(0.15).add(p.color(Parameter.COOL));
        Real3 warm = p.diffuse().mul(0.6).add(p.color(Parameter.WARM));
        Real highlight = p.highlightCosine().pow(p.shininess());
        p.addHighlight(p.specular().mul(NoL.greaterThan(0).select(highlight, p.constant(0))));
        return cool.mix(warm, NoL.mul(0.5).add(0.5));
    }
}
