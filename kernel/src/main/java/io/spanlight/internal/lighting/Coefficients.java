package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.AMBIENT_SUM;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.DIFFUSE_SUM;
import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.SPECULAR_SUM;

import io.spanlight.Material;

/** A material for one block: each colour is a constant, times a set of planes where it has one. */
public final class Coefficients {
    private static final int FAINT_STOPS = 20;

    public final Tint kd = new Tint();
    public final Tint ka = new Tint();
    public final Tint ks = new Tint();
    public final Tint ke = new Tint();
    public int kdPlanes = NO_PLANE;
    public int kaPlanes = NO_PLANE;
    public int ksPlanes = NO_PLANE;
    public int kePlanes = NO_PLANE;
    final Lobe highlight = new Lobe();

    /** Takes the material's constants and forgets any planes. */
    public void load(Material material) {
        load(material, Double.POSITIVE_INFINITY);
    }

    /**
     * Also ends highlights where all of them together add less than 2⁻²⁰, so that more blocks skip the power. No planes
     * may then take ks above its constant.
     *
     * @param brightest a bound on the sum of a·Ls over the lights
     */
    public void load(Material material, double brightest) {
        kd.set(material.diffuse(), 1);
        ka.set(material.ambient(), 1);
        ks.set(material.specular(), 1);
        ke.set(material.emissive(), 1);
        int above = Math.getExponent(brightest * ks.largest()) + 1;
        highlight.set((float) material.shininess(), Math.clamp(FAINT_STOPS + above, FAINT_STOPS, Power.MOST_STOPS));
        kdPlanes = NO_PLANE;
        kaPlanes = NO_PLANE;
        ksPlanes = NO_PLANE;
        kePlanes = NO_PLANE;
    }

    /** Where the diffuse term is summed. */
    public int diffuseSum() {
        return kdPlanes == NO_PLANE ? COLOR : DIFFUSE_SUM;
    }

    public int specularSum() {
        return ksPlanes == NO_PLANE ? COLOR : SPECULAR_SUM;
    }

    /** The diffuse term's sum where the same planes multiply both. */
    public int ambientSum() {
        return kaPlanes == NO_PLANE ? COLOR : kaPlanes == kdPlanes ? DIFFUSE_SUM : AMBIENT_SUM;
    }
}
