package io.spanlight;

import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Draft;
import io.spanlight.internal.value.Fields;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a surface answers light: the coefficients of the Phong formula, and any other {@link Reflectance} with its
 * {@link Parameter}s.
 *
 * <pre>colour = ke + ka·Ia + Σ a·(ka·La + [N·L &gt; 0]·visibility·(kd·Ld·(N·L) + ks·Ls·max(c, 0)^shininess))</pre>
 */
public final class Material {
    /** Matte light gray: diffuse 0.8, no specular, no emission, shininess 32. */
    public static final Material DEFAULT = new Material(new State());

    private static final class State extends Draft<State> {
        Rgb diffuse = Rgb.gray(0.8);

        @Nullable
        Rgb ambient;

        Rgb specular = Rgb.BLACK;
        Rgb emissive = Rgb.BLACK;
        double shininess = 32;

        Optional<Reflectance> reflectance = Optional.empty();
        Map<Parameter, Rgb> parameters = Collections.emptyMap();
    }

    private final State state;

    private Material(State state) {
        this.state = state;
    }

    /**
     * {@return a copy with this diffuse colour}
     *
     * @param kd the colour
     */
    public Material withDiffuse(Rgb kd) {
        State next = state.copy();
        next.diffuse = kd.checked("diffuse");
        return new Material(next);
    }

    /**
     * {@return a copy whose ambient colour no longer follows the diffuse one}
     *
     * @param ka the colour
     */
    public Material withAmbient(Rgb ka) {
        State next = state.copy();
        next.ambient = ka.checked("ambient");
        return new Material(next);
    }

    /**
     * {@return a copy with this highlight colour}
     *
     * @param ks the colour
     */
    public Material withSpecular(Rgb ks) {
        State next = state.copy();
        next.specular = ks.checked("specular");
        return new Material(next);
    }

    /**
     * {@return a copy that glows in this colour, without lighting anything else}
     *
     * @param ke the colour
     */
    public Material withEmissive(Rgb ke) {
        State next = state.copy();
        next.emissive = ke.checked("emissive");
        return new Material(next);
    }

    /**
     * {@return a copy with this highlight exponent}
     *
     * @param exponent any real from 0 to 10,000
     */
    public Material withShininess(double exponent) {
        State next = state.copy();
        next.shininess = Check.between("shininess", exponent, 0, Limits.MAX_EXPONENT);
        return new Material(next);
    }

    /**
     * {@return a copy with this reflectance, in place of the scene's, or of Phong in a span shader}
     *
     * @param reflectance the formula, or null for none of its own
     */
    public Material withReflectance(@Nullable Reflectance reflectance) {
        State next = state.copy();
        next.reflectance = Optional.ofNullable(reflectance);
        return new Material(next);
    }

    /**
     * {@return a copy with a value for a parameter}
     *
     * @param parameter a number, or a colour, which becomes a grey
     * @param value within the parameter's range
     */
    public Material with(Parameter parameter, double value) {
        return set(parameter, Rgb.gray(value));
    }

    /**
     * {@return a copy with a value for a parameter}
     *
     * @param parameter a colour
     * @param value within the parameter's range
     */
    public Material with(Parameter parameter, Rgb value) {
        Check.kind(parameter.name(), parameter.isColor(), true);
        return set(parameter, value);
    }

    private Material set(Parameter parameter, Rgb value) {
        for (double channel : new double[] {value.r(), value.g(), value.b()}) {
            Check.between(parameter.name(), channel, parameter.least(), parameter.most());
        }
        State next = state.copy();
        Map<Parameter, Rgb> values = new LinkedHashMap<>(state.parameters);
        values.put(parameter, value);
        next.parameters = Collections.unmodifiableMap(values);
        return new Material(next);
    }

    /** {@return its own reflectance, if it has one} */
    public Optional<Reflectance> reflectance() {
        return state.reflectance;
    }

    /**
     * {@return a parameter's value here, or else its default; a number is in all three channels}
     *
     * @param parameter a colour or a number
     */
    public Rgb get(Parameter parameter) {
        Rgb own = state.parameters.get(parameter);
        return own != null
                ? own
                : new Rgb(parameter.defaultValue(0), parameter.defaultValue(1), parameter.defaultValue(2));
    }

    /** {@return the parameters that have been given a value, in that order} */
    public Set<Parameter> parameters() {
        return state.parameters.keySet();
    }

    /** {@return kd} */
    public Rgb diffuse() {
        return state.diffuse;
    }

    /** {@return ka, which is kd unless it was set} */
    public Rgb ambient() {
        return state.ambient == null ? state.diffuse : state.ambient;
    }

    /** {@return whether ka is kd, with kd's planes, texture and vertex colours} */
    public boolean ambientFollowsDiffuse() {
        return state.ambient == null;
    }

    /** {@return ks} */
    public Rgb specular() {
        return state.specular;
    }

    /** {@return ke} */
    public Rgb emissive() {
        return state.emissive;
    }

    /** {@return the highlight exponent} */
    public double shininess() {
        return state.shininess;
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
                .and("diffuse", state.diffuse)
                .and("ambient", state.ambient)
                .and("specular", state.specular)
                .and("emissive", state.emissive)
                .and("shininess", state.shininess)
                .and("reflectance", state.reflectance.orElse(null))
                .and("parameters", state.parameters.isEmpty() ? null : state.parameters);
    }
}
