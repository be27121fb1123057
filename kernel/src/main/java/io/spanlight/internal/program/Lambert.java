package io.spanlight.internal.program;

import io.spanlight.internal.formula.Formula;
import io.spanlight.reflectance.Reflectance;

/** What paths use for Phong without a highlight, whose lobe would cost more than all the rest. */
public final class Lambert {
    public static final Reflectance REFLECTANCE = Reflectance.define("lambert", p -> {
        p.addDiffuseLobe(p.diffuse());
        return p.diffuse().mul(p.normal().dot(p.light()));
    });

    static {
        Formula.of(REFLECTANCE).builtIn = true;
    }

    private Lambert() {}
}
