package io.spanlight;

import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Draft;
import io.spanlight.internal.value.Fields;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A light source. It starts white, with no falloff, no ambient colour and no shadow. */
public final class Light {
    /** The kinds of light. */
    public enum Type {
        /** Parallel rays. */
        DIRECTIONAL,
        /** Rays from a point in every direction. */
        POINT,
        /** Rays from a point within a cone. */
        SPOT,
        /** A parallelogram that shines from one side, as a grid of spots. */
        AREA
    }

    private static final class State extends Draft<State> {
        Type type = Type.POINT;
        Vec3 position = Vec3.ZERO;
        Vec3 direction = Vec3.ZERO;
        Vec3 edgeU = Vec3.ZERO;
        Vec3 edgeV = Vec3.ZERO;
        Rgb color = Rgb.WHITE;

        @Nullable
        Rgb specular;

        Rgb ambient = Rgb.BLACK;
        double kc = 1;
        double kl;
        double kq;
        double range = Double.POSITIVE_INFINITY;
        double cutoff = 180;
        double exponent;
        OptionalDouble power = OptionalDouble.empty();
        int samples = 1;
        boolean shadow;
        OptionalInt shadowMapSize = OptionalInt.empty();
    }

    private final State state;

    private Light(State state) {
        this.state = state;
    }

    /**
     * {@return a light with parallel rays}
     *
     * @param direction the way the light travels, of any length but 0
     */
    public static Light directional(Vec3 direction) {
        State next = new State();
        next.type = Type.DIRECTIONAL;
        next.direction = unit("direction", direction);
        return new Light(next);
    }

    /**
     * {@return a light that shines in every direction}
     *
     * @param position where it is
     */
    public static Light point(Vec3 position) {
        State next = new State();
        next.position = finite("position", position);
        return new Light(next);
    }

    /**
     * {@return a light that shines within a cone}
     *
     * @param position where it is
     * @param direction the cone's axis, of any length but 0
     * @param cutoff the cone's half-angle, from 0 to 90 degrees
     */
    public static Light spot(Vec3 position, Vec3 direction, double cutoff) {
        State next = new State();
        next.type = Type.SPOT;
        next.position = finite("position", position);
        next.direction = unit("direction", direction);
        next.cutoff = Check.between("cutoff", cutoff, 0, 90);
        return new Light(next);
    }

    /**
     * {@return a parallelogram of 4 by 4 samples that faces along edgeU × edgeV}
     *
     * @param center its centre
     * @param edgeU one whole edge
     * @param edgeV the other whole edge
     */
    public static Light area(Vec3 center, Vec3 edgeU, Vec3 edgeV) {
        State next = new State();
        next.type = Type.AREA;
        next.position = finite("position", center);
        next.edgeU = finite("edges", edgeU);
        next.edgeV = finite("edges", edgeV);
        Vec3 facing = edgeU.normalized().cross(edgeV.normalized());
        // Rounding leaves parallel edges a tiny cross product, which points anywhere.
        if (facing.length() < 1e-12) {
            throw new IllegalArgumentException("edges must span an area, but are zero or parallel");
        }
        next.direction = facing.normalized();
        next.cutoff = 90;
        next.exponent = 1;
        next.samples = 4;
        return new Light(next);
    }

    /**
     * {@return a copy with this colour, for highlights too unless they have their own}
     *
     * @param color Ld
     */
    public Light withColor(Rgb color) {
        State next = state.copy();
        next.color = color.checked("color");
        return new Light(next);
    }

    /**
     * {@return a copy with its own colour for highlights}
     *
     * @param specular Ls
     */
    public Light withSpecular(Rgb specular) {
        State next = state.copy();
        next.specular = specular.checked("specular");
        return new Light(next);
    }

    /**
     * {@return a copy that adds ambient light, which falls off like the rest but is never shadowed}
     *
     * @param ambient La
     */
    public Light withAmbient(Rgb ambient) {
        State next = state.copy();
        next.ambient = ambient.checked("ambient");
        return new Light(next);
    }

    /**
     * {@return a copy divided by kc + kl·d + kq·d² at distance d; a directional light ignores it, and so does one
     * with a {@linkplain #withPower power}}
     *
     * @param kc the constant term
     * @param kl the linear term
     * @param kq the quadratic term
     */
    public Light withAttenuation(double kc, double kl, double kq) {
        State next = state.copy();
        next.kc = Check.nonNegative("attenuation", kc);
        next.kl = Check.nonNegative("attenuation", kl);
        next.kq = Check.nonNegative("attenuation", kq);
        if (kc + kl + kq < Float.MIN_NORMAL) {
            throw new IllegalArgumentException("attenuation must have a term greater than 0");
        }
        return new Light(next);
    }

    /**
     * {@return a copy multiplied by max(1 − (d/range)⁴, 0), which costs nothing beyond its range; a directional light
     * ignores it}
     *
     * @param range the distance at which the light ends, or infinity
     */
    public Light withRange(double range) {
        State next = state.copy();
        next.range = range == Double.POSITIVE_INFINITY ? range : Check.positive("range", range);
        return new Light(next);
    }

    /**
     * {@return a copy of a spot that fades as cos^exponent from its axis}
     *
     * @param exponent from 0 to 10,000
     */
    public Light withExponent(double exponent) {
        State next = switch (state.type) {
            case SPOT -> state.copy();
            case DIRECTIONAL, POINT, AREA -> throw new IllegalArgumentException("exponent is for spot lights only");
        };
        next.exponent = Check.between("exponent", exponent, 0, Limits.MAX_EXPONENT);
        return new Light(next);
    }

    /**
     * Gives the light physical units, so that a Lambert surface returns radiance ρ/π·E. Its three colours are
     * multiplied by Φ/(4π²) for a point or spot, Φ/π² for an area and E/π for a directional light, and its attenuation
     * becomes 1/d².
     *
     * @param power Φ in watts or, for a directional light, irradiance E in W/m²
     * @return the changed copy
     */
    public Light withPower(double power) {
        State next = state.copy();
        next.power = OptionalDouble.of(Check.nonNegative("power", power));
        return new Light(next);
    }

    /**
     * {@return a copy of an area light with a grid of this size}
     *
     * @param samples along each edge, from 1 to 64
     */
    public Light withSamples(int samples) {
        State next = switch (state.type) {
            case AREA -> state.copy();
            case DIRECTIONAL, POINT, SPOT -> throw new IllegalArgumentException("samples is for area lights only");
        };
        Check.positive("samples", samples);
        Check.limit("lights, an area light's samples counted", (long) samples * samples, Limits.MAX_LIGHTS);
        next.samples = samples;
        return new Light(next);
    }

    /**
     * {@return a copy for which the renderer draws shadows, or does not}
     *
     * @param shadow whether it does
     */
    public Light withShadow(boolean shadow) {
        State next = state.copy();
        next.shadow = shadow;
        return new Light(next);
    }

    /**
     * {@return a copy with shadow maps of this size, as far as the renderer's memory budget goes}
     *
     * @param side in texels, from 16 to 16,384
     */
    public Light withShadowMapSize(int side) {
        State next = state.copy();
        next.shadowMapSize = OptionalInt.of(Check.between("shadow map size", side, 16, Limits.MAX_SIDE));
        return new Light(next);
    }

    /**
     * {@return a copy of a point, spot or area light, moved}
     *
     * @param position where it is
     */
    public Light withPosition(Vec3 position) {
        State next = switch (state.type) {
            case POINT, SPOT, AREA -> state.copy();
            case DIRECTIONAL -> throw new IllegalArgumentException("a directional light has no position");
        };
        next.position = finite("position", position);
        return new Light(next);
    }

    /**
     * {@return a copy of a directional or spot light, turned}
     *
     * @param direction the way the light travels, of any length but 0
     */
    public Light withDirection(Vec3 direction) {
        State next = switch (state.type) {
            case DIRECTIONAL, SPOT -> state.copy();
            case POINT, AREA -> throw new IllegalArgumentException("direction is for directional and spot lights only");
        };
        next.direction = unit("direction", direction);
        return new Light(next);
    }

    /** {@return the kind of light} */
    public Type type() {
        return state.type;
    }

    /** {@return where it is: the centre of an area light, zero for a directional one} */
    public Vec3 position() {
        return state.position;
    }

    /** {@return the unit vector along which it shines, or zero for a point light} */
    public Vec3 direction() {
        return state.direction;
    }

    /** {@return an area light's first edge, or zero} */
    public Vec3 edgeU() {
        return state.edgeU;
    }

    /** {@return an area light's second edge, or zero} */
    public Vec3 edgeV() {
        return state.edgeV;
    }

    /** {@return Ld, before any power is applied} */
    public Rgb color() {
        return state.color;
    }

    /** {@return Ls, before any power is applied} */
    public Rgb specular() {
        return state.specular == null ? state.color : state.specular;
    }

    /** {@return La, before any power is applied} */
    public Rgb ambient() {
        return state.ambient;
    }

    /** {@return kc, which is 0 for a light with a power} */
    public double constantAttenuation() {
        return state.power.isPresent() ? 0 : state.kc;
    }

    /** {@return kl, which is 0 for a light with a power} */
    public double linearAttenuation() {
        return state.power.isPresent() ? 0 : state.kl;
    }

    /** {@return kq, which is 1 for a light with a power} */
    public double quadraticAttenuation() {
        return state.power.isPresent() ? 1 : state.kq;
    }

    /** {@return the distance at which it ends, or infinity} */
    public double range() {
        return state.range;
    }

    /** {@return the cone's half-angle in degrees: 90 for an area light, 180 where there is no cone} */
    public double cutoff() {
        return state.cutoff;
    }

    /** {@return the cone's exponent: 1 for an area light} */
    public double exponent() {
        return state.exponent;
    }

    /** {@return the power, if it has one} */
    public OptionalDouble power() {
        return state.power;
    }

    /** {@return the samples along each edge of an area light, or 1} */
    public int samples() {
        return state.samples;
    }

    /** {@return whether the renderer draws its shadows} */
    public boolean shadow() {
        return state.shadow;
    }

    /** {@return the side of its shadow maps, unless the renderer is to choose} */
    public OptionalInt shadowMapSize() {
        return state.shadowMapSize;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Light that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return "Light" + fields();
    }

    private Fields fields() {
        return new Fields()
                .and("type", state.type)
                .and("position", state.position)
                .and("direction", state.direction)
                .and("edgeU", state.edgeU)
                .and("edgeV", state.edgeV)
                .and("color", state.color)
                .and("specular", state.specular)
                .and("ambient", state.ambient)
                .and("kc", constantAttenuation())
                .and("kl", linearAttenuation())
                .and("kq", quadraticAttenuation())
                .and("range", state.range)
                .and("cutoff", state.cutoff)
                .and("exponent", state.exponent)
                .and("power", state.power)
                .and("samples", state.samples)
                .and("shadow", state.shadow)
                .and("shadowMapSize", state.shadowMapSize);
    }

    private static Vec3 finite(String name, Vec3 vector) {
        Check.finite(name, vector.x(), vector.y(), vector.z());
        return vector;
    }

    private static Vec3 unit(String name, Vec3 vector) {
        if (finite(name, vector).length() == 0) {
            throw new IllegalArgumentException(name + " must not be zero");
        }
        return vector.normalized();
    }
}
