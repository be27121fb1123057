package io.spanlight.shade;

import io.spanlight.Limits;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import io.spanlight.reflectance.Parameter;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The planes that a {@link SpanShader} reads. The set is immutable, so make it once and refill the planes.
 *
 * <p>A colour's planes replace the material's constant.
 */
public final class Fragments {
    static final int POSITIONS = 0;
    static final int NORMALS = 1;
    static final int DIFFUSE = 2;
    static final int AMBIENT = 3;
    static final int SPECULAR = 4;
    static final int EMISSIVE = 5;
    static final int PARAMETERS = 6;
    private static final List<String> NAMES =
            List.of("positions", "normals", "diffuse", "ambient", "specular", "emissive");

    private final @Nullable Planes[] attributes;
    private final @Nullable MemorySegment[] visibility;

    /** Those whose planes follow the attributes. */
    final List<Parameter> parameters;

    private Fragments(@Nullable Planes[] attributes, @Nullable MemorySegment[] visibility, List<Parameter> parameters) {
        this.parameters = parameters;
        this.attributes = attributes;
        this.visibility = visibility;
    }

    /**
     * {@return fragments that take all their colours from the material}
     *
     * @param positions in the space of the lights and the eye
     * @param normals of any length; a zero normal gets the emissive and ambient terms only
     */
    public static Fragments of(Planes positions, Planes normals) {
        return new Fragments(new Planes[NAMES.size()], new MemorySegment[0], List.of())
                .with(POSITIONS, positions)
                .with(NORMALS, normals);
    }

    /**
     * {@return a copy with kd for each fragment, which is ka too unless that is set}
     *
     * @param kd linear colours
     */
    public Fragments withDiffuse(Planes kd) {
        return with(DIFFUSE, kd);
    }

    /**
     * {@return a copy with ka for each fragment}
     *
     * @param ka linear colours
     */
    public Fragments withAmbient(Planes ka) {
        return with(AMBIENT, ka);
    }

    /**
     * {@return a copy with ks for each fragment}
     *
     * @param ks linear colours
     */
    public Fragments withSpecular(Planes ks) {
        return with(SPECULAR, ks);
    }

    /**
     * {@return a copy with ke for each fragment}
     *
     * @param ke linear colours
     */
    public Fragments withEmissive(Planes ke) {
        return with(EMISSIVE, ke);
    }

    /**
     * {@return a copy with a parameter's value for each fragment}
     *
     * @param parameter a colour
     * @param values linear colours
     */
    public Fragments with(Parameter parameter, Planes values) {
        Check.kind(parameter.name(), parameter.isColor(), true);
        return set(parameter, values);
    }

    /**
     * {@return a copy with a parameter's value for each fragment}
     *
     * @param parameter a number, or a colour, which becomes a grey
     * @param values a float for each fragment
     */
    public Fragments with(Parameter parameter, MemorySegment values) {
        return set(parameter, Planes.of(values, values, values));
    }

    /**
     * {@return a copy that says how much of one light reaches each fragment}
     *
     * @param light its index in the shader's lighting; an area light's samples share the plane
     * @param plane a float for each fragment, from 0 in shadow to 1
     */
    public Fragments withVisibility(int light, MemorySegment plane) {
        Check.between("light", light, 0, Limits.MAX_LIGHTS - 1);
        @Nullable MemorySegment[] next = Arrays.copyOf(visibility, Math.max(visibility.length, light + 1));
        next[light] = Objects.requireNonNull(plane, "visibility");
        return new Fragments(attributes, next, parameters);
    }

    /** {@return the positions} */
    public Planes positions() {
        return Objects.requireNonNull(attributes[POSITIONS]);
    }

    /** {@return the normals} */
    public Planes normals() {
        return Objects.requireNonNull(attributes[NORMALS]);
    }

    /** {@return the planes of kd, if any} */
    public Optional<Planes> diffuse() {
        return Optional.ofNullable(attributes[DIFFUSE]);
    }

    /** {@return the planes of ka, if any} */
    public Optional<Planes> ambient() {
        return Optional.ofNullable(attributes[AMBIENT]);
    }

    /** {@return the planes of ks, if any} */
    public Optional<Planes> specular() {
        return Optional.ofNullable(attributes[SPECULAR]);
    }

    /** {@return the planes of ke, if any} */
    public Optional<Planes> emissive() {
        return Optional.ofNullable(attributes[EMISSIVE]);
    }

    /**
     * {@return a light's visibility plane, if any}
     *
     * @param light its index in the shader's lighting
     */
    public Optional<MemorySegment> visibility(int light) {
        return Optional.ofNullable(visibilityOf(light));
    }

    private Fragments with(int attribute, Planes planes) {
        @Nullable Planes[] next = attributes.clone();
        next[attribute] = Objects.requireNonNull(planes, nameOf(attribute));
        return new Fragments(next, visibility, parameters);
    }

    private Fragments set(Parameter parameter, Planes planes) {
        List<Parameter> next = new ArrayList<>(parameters);
        if (!next.contains(parameter)) {
            next.add(parameter);
        }
        return new Fragments(Arrays.copyOf(attributes, PARAMETERS + next.size()), visibility, next)
                .with(PARAMETERS + next.indexOf(parameter), planes);
    }

    private String nameOf(int attribute) {
        return attribute < PARAMETERS
                ? NAMES.get(attribute)
                : parameters.get(attribute - PARAMETERS).name();
    }

    @Nullable
    Planes attribute(int attribute) {
        return attributes[attribute];
    }

    @Nullable
    MemorySegment visibilityOf(int light) {
        return light < visibility.length ? visibility[light] : null;
    }

    /** Throws unless every plane can be read up to the given fragment. */
    void check(long end, int lights) {
        for (int i = 0; i < attributes.length; i++) {
            Planes planes = attributes[i];
            if (planes != null) {
                check(nameOf(i), planes, end);
            }
        }
        if (visibility.length > lights) {
            throw new IllegalArgumentException("visibility is given for light " + (visibility.length - 1)
                    + ", but there are " + lights + " lights");
        }
        for (MemorySegment plane : visibility) {
            if (plane != null) {
                Check.open("visibility", plane);
                checkLength("visibility", plane.byteSize() / Float.BYTES, end);
            }
        }
    }

    static void check(String name, Planes planes, long end) {
        for (int component = 0; component < 3; component++) {
            Check.open(name, planes.plane(component));
        }
        checkLength(name, planes.length(), end);
    }

    private static void checkLength(String name, long length, long end) {
        if (length < end) {
            throw new IllegalArgumentException("a plane of " + name + " is too short: it holds " + length
                    + " fragments and the span needs " + end);
        }
    }

    @Override
    public String toString() {
        Fields fields = new Fields();
        for (int i = 0; i < NAMES.size(); i++) {
            fields.and(NAMES.get(i), attributes[i]);
        }
        return "Fragments" + fields.and("parameters", parameters);
    }
}
