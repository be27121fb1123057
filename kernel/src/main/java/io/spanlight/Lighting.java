package io.spanlight;

import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All the light in a scene: the sources, the ambient light and the kind of highlight. */
public final class Lighting {
    private final List<Light> lights;
    private final Rgb ambient;
    private final Highlight highlight;

    private Lighting(List<Light> lights, Rgb ambient, Highlight highlight) {
        this.lights = lights;
        this.ambient = ambient;
        this.highlight = highlight;
    }

    /**
     * {@return these lights, with no ambient light and Phong highlights}
     *
     * @param lights up to {@link Limits#MAX_LIGHTS}
     */
    public static Lighting of(List<Light> lights) {
        return new Lighting(List.of(), Rgb.BLACK, Highlight.PHONG).withLights(lights);
    }

    /**
     * {@return these lights, with no ambient light and Phong highlights}
     *
     * @param lights up to {@link Limits#MAX_LIGHTS}
     */
    public static Lighting of(Light... lights) {
        return of(Arrays.asList(lights));
    }

    /**
     * {@return a copy with these lights in place of its own}
     *
     * @param lights up to {@link Limits#MAX_LIGHTS}
     */
    public Lighting withLights(List<Light> lights) {
        List<Light> copy = List.copyOf(lights);
        long count = 0;
        for (Light light : copy) {
            count += (long) light.samples() * light.samples();
        }
        Check.limit("lights, an area light's samples counted", count, Limits.MAX_LIGHTS);
        return new Lighting(copy, ambient, highlight);
    }

    /**
     * {@return a copy with this ambient light}
     *
     * @param ambient Ia
     */
    public Lighting withAmbient(Rgb ambient) {
        return new Lighting(lights, ambient.checked("ambient"), highlight);
    }

    /**
     * {@return a copy with this kind of highlight}
     *
     * @param highlight the kind
     */
    public Lighting withHighlight(Highlight highlight) {
        return new Lighting(lights, ambient, Objects.requireNonNull(highlight, "highlight"));
    }

    /** {@return the sources, in the order given} */
    public List<Light> lights() {
        return lights;
    }

    /** {@return Ia} */
    public Rgb ambient() {
        return ambient;
    }

    /** {@return the kind of highlight} */
    public Highlight highlight() {
        return highlight;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Lighting that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return "Lighting" + fields();
    }

    private Fields fields() {
        return new Fields().and("lights", lights).and("ambient", ambient).and("highlight", highlight);
    }
}
