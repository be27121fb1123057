package io.spanlight.fuzz;

import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Real;
import io.spanlight.reflectance.Real3;
import io.spanlight.reflectance.Reflectance;

/** Reflectances as users write them, with nothing but the exported API. */
final class OwnReflectances {
    static final Parameter SIGMA = Parameter.number("sigma", 0.3, 0, 1.5);
    static final Parameter ALONG = Parameter.number("along", 0.1, 0.02, 1);
    static final Parameter ACROSS = Parameter.number("across", 0.4, 0.02, 1);
    static final Parameter DUST = Parameter.number("dust", 0.5, 0, 1);
    static final Parameter DUST_COLOR = Parameter.color("dustColor", 0.6, 0.5, 0.4);
    static final Parameter RIM = Parameter.color("rim", 0, 0, 0);

    /** Oren and Nayar's qualitative model (1994). */
    static final Reflectance OREN_NAYAR = Reflectance.define("oren-nayar", p -> {
        Real NoL = p.normal().dot(p.light());
        Real NoV = p.normal().dot(p.view());
        Real variance = p.number(SIGMA).square();
        Real a = variance.div(variance.add(0.33)).mul(0.5).oneMinus();
        Real b = variance.div(variance.add(0.09)).mul(0.45);
        Real back = p.light().dot(p.view()).sub(NoL.mul(NoV)).max(0).div(NoL.max(NoV));
        return p.diffuse().mul(b.mul(back).add(a).mul(NoL));
    });

    /** Ward's anisotropic highlight (1992), on metal that is brushed in circles round Y. */
    static final Reflectance BRUSHED = Reflectance.define("brushed", p -> {
        Real3 tangent = p.constant(0, 1, 0).cross(p.normal()).normalize();
        Real3 half = p.light().add(p.view());
        Real NoL = p.normal().dot(p.light());
        Real NoV = p.normal().dot(p.view()).max(0.01);
        Real slope2 = half.dot(tangent)
                .div(p.number(ALONG))
                .square()
                .add(half.dot(p.normal().cross(tangent)).div(p.number(ACROSS)).square())
                .div(half.dot(p.normal()).square());
        Real width = p.number(ALONG).mul(p.number(ACROSS));
        p.addHighlight(
                p.specular().mul(slope2.mul(-1).exp().mul(NoL.div(NoV).sqrt()).div(width.mul(4))));
        p.addDiffuseLobe(p.diffuse());
        p.addGlossyLobe(p.specular(), width.sqrt().sqrt());
        return p.diffuse().mul(NoL);
    });

    /** Dust that lies where a surface faces up, and a rim that lights behind it set aglow. */
    static final Reflectance DUSTY = Reflectance.define("dusty", p -> {
        Real3 color =
                p.diffuse().mix(p.color(DUST_COLOR), p.normal().y().saturate().mul(p.number(DUST)));
        Real edge = p.normal().dot(p.view()).saturate().oneMinus().pow(2.5);
        p.includeBackLight();
        p.addTerm(p.color(RIM).mul(edge.mul(p.light().dot(p.view()).lessThan(0).select(1, 0.25))));
        p.addDiffuseLobe(color);
        return color.mul(p.normal().dot(p.light()));
    });

    private OwnReflectances() {}
}
