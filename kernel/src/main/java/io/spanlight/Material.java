package io.spanlight;

import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import org.jspecify.annotations.Nullable;

/**
 * How a surface answers light: the coefficients of the Phong formula.
 *
 * <pre>colour = ke + ka·Ia + Σ a·(ka·La + [N·L &gt; 0]·visibility·(kd·Ld·(N·L) + ks·Ls·max(c, 0)^shininess))</pre>
 */
public final class Material {
    /** Matte light gray: diffuse 0.8, no specular, no emission, shininess 32. */
    public static final Material DEFAULT = new Material(Rgb.gray(0.8), null, Rgb.BLACK, Rgb.BLACK, 32);

    private final Rgb diffuse;
    private final @Nullable Rgb ambient;
    private final Rgb specular;
    private final Rgb emissive;
    private final double shininess;

    private Material(Rgb diffuse, @Nullable Rgb ambient, Rgb specular, Rgb emissive, double shininess) {
        this.diffuse = diffuse;
        this.ambient = ambient;
        this.specular = specular;
        this.emissive = emissive;
        this.shininess = shininess;
    }

    /**
     * {@return a copy with this diffuse colour}
     *
     * @param kd the colour
     */
    public Material withDiffuse(Rgb kd) {
        return new Material(kd.checked("diffuse"), ambient, specular, emissive, shininess);
    }

    /**
     * {@return a copy whose ambient colour no longer follows the diffuse one}
     *
     * @param ka the colour
     */
    public Material withAmbient(Rgb ka) {
        return new Material(diffuse, ka.checked("ambient"), specular, emissive, shininess);
    }

    /**
     * {@return a copy with this highlight colour}
     *
     * @param ks the colour
     */
    public Material withSpecular(Rgb ks) {
        return new Material(diffuse, ambient, ks.checked("specular"), emissive, shininess);
    }

    /**
     * {@return a copy that glows in this colour, without lighting anything else}
     *
     * @param ke the colour
     */
    public Material withEmissive(Rgb ke) {
        return new Material(diffuse, ambient, specular, ke.checked("emissive"), shininess);
    }

    /**
     * {@return a copy with this highlight exponent}
     *
     * @param exponent any real from 0 to 10,000
     */
    public Material withShininess(double exponent) {
        return new Material(
                diffuse, ambient, specular, emissive, Check.between("shininess", exponent, 0, Limits.MAX_EXPONENT));
    }

    /** {@return kd} */
    public Rgb diffuse() {
        return diffuse;
    }

    /** {@return ka, which is kd unless it was set} */
    public Rgb ambient() {
        return ambient == null ? diffuse : ambient;
    }

    /** {@return whether ka is kd, with kd's planes, texture and vertex colours} */
    public boolean ambientFollowsDiffuse() {
        return ambient == null;
    }

    /** {@return ks} */
    public Rgb specular() {
        return specular;
    }

    /** {@return ke} */
    public Rgb emissive() {
        return emissive;
    }

    /** {@return the highlight exponent} */
    public double shininess() {
        return shininess;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Material that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return "Material" + fields();
    }

    private Fields fields() {
        return new Fields()
                .and("diffuse", diffuse)
                .and("ambient", ambient)
                .and("specular", specular)
                .and("emissive", emissive)
                .and("shininess", shininess);
    }
}
