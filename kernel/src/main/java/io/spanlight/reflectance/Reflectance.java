package io.spanlight.reflectance;

import io.spanlight.internal.formula.Formula;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * A formula for the light that a surface sends to the eye. Spanlight compiles it to vector and scalar loops with the
 * same bits, and supplies the lights, their attenuation, shadows and textures.
 *
 * {@snippet :
 * Reflectance lambert = Reflectance.define("lambert", p -> p.diffuse().mul(p.normal().dot(p.light())));
 * Material chalk = Material.DEFAULT.withReflectance(lambert);
 * }
 *
 * <p>It is immutable, and equals only itself. Define it once and keep it: its code is compiled when first used, whatever
 * the values of its parameters, and is freed with it.
 */
public final class Reflectance {
    static {
        Formula.share(reflectance -> ((Reflectance) reflectance).formula());
    }

    /** The formula in {@code Material}, on loops that are tuned for it. The default. */
    public static final Reflectance PHONG = new Reflectance("phong", new Phong(), true);

    /** glTF's metallic-roughness, with its specular, clearcoat, sheen, iridescence and transmission extensions. */
    public static final Reflectance PBR = new Reflectance("pbr", new Pbr(), true);

    /** Phong in flat bands, with a highlight that is on or off. */
    public static final Reflectance TOON = new Reflectance("toon", new Toon(), true);

    /** Cool-to-warm shading, for technical illustration. */
    public static final Reflectance GOOCH = new Reflectance("gooch", new Gooch(), true);

    private final ShadingPoint point;
    private final Function<ShadingPoint, Real3> definition;
    private volatile boolean recorded;

    private Reflectance(String name, Function<ShadingPoint, Real3> definition, boolean builtIn) {
        this.definition = definition;
        point = new ShadingPoint(new Formula(name));
        point.formula.builtIn = builtIn;
    }

    /**
     * Runs a definition, once and at once. What it returns is π·f·(N·L) for a BRDF f: each light adds that times its
     * colour, attenuation and visibility, where N·L is above 0. A channel that is negative or NaN counts as 0.
     *
     * @param name for messages and profiles
     * @param definition of up to 20,000 operations and 64 parameters
     * @return the reflectance
     * @throws IllegalArgumentException if the definition is past those limits, or uses a value from another
     */
    public static Reflectance define(String name, Function<ShadingPoint, Real3> definition) {
        Reflectance reflectance = new Reflectance(Objects.requireNonNull(name, "name"), definition, false);
        reflectance.formula();
        return reflectance;
    }

    /** A built-in one is recorded when first used, which most programs never pay for. */
    private Formula formula() {
        if (!recorded) {
            record();
        }
        return point.formula;
    }

    private synchronized void record() {
        if (!recorded) {
            try {
                point.finish(Objects.requireNonNull(definition.apply(point), "the definition returned null"));
            } finally {
                point.formula.finish();
            }
            recorded = true;
        }
    }

    /** {@return its name} */
    public String name() {
        return point.formula.name;
    }

    /** {@return the parameters that it reads} */
    public List<Parameter> parameters() {
        formula();
        return point.parameters;
    }

    @Override
    public String toString() {
        return name();
    }
}
