package io.spanlight.reflectance;

import java.util.function.Function;

/** The Phong formula for what its tuned loops do not draw: mirrors, glass, and all that rays hit. */
final class Phong implements Function<ShadingPoint, Real3> {
    @Override
    public Real3 apply(ShadingPoint p) {
        p.addHighlight(p.specular().mul(p.highlightCosine().pow(p.shininess())));
        return p.diffuse().mul(p.normal().dot(p.light()));
    }
}
