package io.spanlight.reflectance;

import io.spanlight.internal.value.Check;
import java.util.Objects;

/**
 * Names a number or a colour that a reflectance reads. A material gives its value, a surface's map multiplies that, and
 * a span's planes replace it. A parameter equals only itself, so keep yours in a constant.
 *
 * <p>Each constant's description ends with its default.
 */
public final class Parameter {
    /** For {@code pbr}: how much of a metal the surface is, from 0 to 1. Above 0, vertex colours tint ks too; 0. */
    public static final Parameter METALLIC = share("metallic", 0);

    /** For {@code pbr}: from 0 to 1, where below 0.03 counts as that; 0.5. */
    public static final Parameter ROUGHNESS = share("roughness", 0.5);

    /** For {@code pbr} and glass: the index of refraction, from 0.1 to 10,000; 1.5. */
    public static final Parameter IOR = number("ior", 1.5, 0.1, 10_000);

    /** For {@code pbr}, by a map: the share of ambient and environment light that arrives; 1. */
    public static final Parameter OCCLUSION = share("occlusion", 1);

    /** How far {@link #OCCLUSION} counts, from 0 to 1; 1. */
    public static final Parameter OCCLUSION_STRENGTH = share("occlusionStrength", 1);

    /** For {@code pbr}: a factor on all that a non-metal mirrors, from 0 to 1; 1. */
    public static final Parameter SPECULAR_STRENGTH = share("specularStrength", 1);

    /** For {@code pbr}: a factor on what a non-metal mirrors head-on; white. */
    public static final Parameter SPECULAR_TINT = color("specularTint", 1, 1, 1);

    /** For {@code pbr}: the share of the surface under a layer of varnish, from 0 to 1; 0. */
    public static final Parameter CLEARCOAT = share("clearcoat", 0);

    /** That layer's roughness, from 0 to 1; 0. */
    public static final Parameter CLEARCOAT_ROUGHNESS = share("clearcoatRoughness", 0);

    /** For {@code pbr}: the colour of the fibres of a cloth; black. */
    public static final Parameter SHEEN = color("sheen", 0, 0, 0);

    /** Their roughness, from 0 to 1, where below 0.2 counts as that; 0. */
    public static final Parameter SHEEN_ROUGHNESS = share("sheenRoughness", 0);

    /** For {@code pbr}: the share of the surface under a thin film, such as soap or oil, from 0 to 1; 0. */
    public static final Parameter IRIDESCENCE = share("iridescence", 0);

    /** That film's index of refraction, from 1 to 10; 1.3. */
    public static final Parameter IRIDESCENCE_IOR = number("iridescenceIor", 1.3, 1, 10);

    /** Its thickness in nanometres, up to 10,000; 400. */
    public static final Parameter IRIDESCENCE_THICKNESS = number("iridescenceThickness", 400, 0, 10_000);

    /** For {@code pbr}: the share of a non-metal's diffuse light that passes through instead, from 0 to 1; 0. */
    public static final Parameter TRANSMISSION = share("transmission", 0);

    /** In the mesh's units; 0. {@link #TRANSMISSION} refracts only if it is above 0. Without tracing, it is the way over
     * which {@link #ABSORB} acts. */
    public static final Parameter THICKNESS = number("thickness", 0, 0, Float.MAX_VALUE);

    /** For {@code toon}: the steps of N·L, from 1 to 256; 3. */
    public static final Parameter BANDS = number("bands", 3, 1, 256);

    /** For {@code gooch}: the tone away from the light; a dark blue. */
    public static final Parameter COOL = color("cool", 0, 0.02, 0.22);

    /** For {@code gooch}: the tone towards the light; a dark yellow. */
    public static final Parameter WARM = color("warm", 0.4, 0.3, 0);

    /** For a renderer, with any reflectance: the colour that a perfect mirror takes, up to 1; black. */
    public static final Parameter REFLECT = new Parameter("reflect", 0, 1, 0, 0, 0);

    /** For a renderer, with any reflectance: the colour that smooth glass takes, up to 1; black. */
    public static final Parameter TRANSMIT = new Parameter("transmit", 0, 1, 0, 0, 0);

    /** The coefficient of absorption for each unit of length inside a closed transmitting object; black. */
    public static final Parameter ABSORB = color("absorb", 0, 0, 0);

    /** The same for isotropic scattering, which only paths show; black. */
    public static final Parameter SCATTER = color("scatter", 0, 0, 0);

    private final String name;
    private final double least;
    private final double most;
    private final double[] defaults;

    private Parameter(String name, double least, double most, double... defaults) {
        this.name = Objects.requireNonNull(name, "name");
        this.least = Check.finite("least", least);
        this.most = Check.finite("most", most);
        this.defaults = defaults;
        for (double value : defaults) {
            Check.between(name, value, least, most);
        }
    }

    /**
     * {@return a parameter that is one number}
     *
     * @param name for messages
     * @param value where a material gives none
     * @param least that a material may give
     * @param most that a material may give
     */
    public static Parameter number(String name, double value, double least, double most) {
        return new Parameter(name, least, most, value);
    }

    /**
     * {@return a parameter that is a colour in linear light, with the one given where a material has none}
     *
     * @param name for messages
     * @param r red
     * @param g green
     * @param b blue
     */
    public static Parameter color(String name, double r, double g, double b) {
        return new Parameter(name, 0, Float.MAX_VALUE, r, g, b);
    }

    private static Parameter share(String name, double value) {
        return number(name, value, 0, 1);
    }

    /** {@return its name} */
    public String name() {
        return name;
    }

    /** {@return whether it is a colour, and not a number} */
    public boolean isColor() {
        return defaults.length == 3;
    }

    /** {@return the least that a material may give} */
    public double least() {
        return least;
    }

    /** {@return the most that a material may give} */
    public double most() {
        return most;
    }

    /**
     * {@return its value where a material gives none}
     *
     * @param channel 0, 1 or 2 for red, green or blue; a number is the same in all
     */
    public double defaultValue(int channel) {
        return defaults[Objects.checkIndex(channel, 3) % defaults.length];
    }

    @Override
    public String toString() {
        return name;
    }
}
