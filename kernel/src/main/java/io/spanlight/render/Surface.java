package io.spanlight.render;

import io.spanlight.Material;
import io.spanlight.internal.pipeline.SurfaceState;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import io.spanlight.reflectance.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A material, and all else that says how a mesh looks: maps, sidedness and transparency.
 *
 * <p>A fragment's alpha is the opacity times the diffuse map's alpha times the vertex alpha. With an alpha cutoff the
 * surface is a cut-out. Otherwise it is blended if its opacity is below 1 or {@link #withBlend} asks for it, and else
 * opaque whatever its alpha. A blended surface casts a full shadow where its alpha is at least ½, and none elsewhere.
 */
public final class Surface {
    /** {@link Material#DEFAULT}, opaque and one-sided. */
    public static final Surface DEFAULT = of(Material.DEFAULT);

    /**
     * Invisible, but darkens what lies behind it by the share of light that shadows take from it, times its opacity.
     * It casts no shadow, and on a transparent background its shadows land in the alpha channel.
     */
    public static final Surface SHADOW_CATCHER = shadowCatcher();

    final SurfaceState state;
    private final @Nullable Texture[] maps;

    private Surface(SurfaceState state, @Nullable Texture[] maps) {
        this.state = state;
        this.maps = maps;
    }

    /**
     * {@return an opaque, one-sided surface with no maps}
     *
     * @param material its colours
     */
    public static Surface of(Material material) {
        return new Surface(
                new SurfaceState(Objects.requireNonNull(material, "material")), new Texture[SurfaceState.MAPS]);
    }

    private static Surface shadowCatcher() {
        SurfaceState next = DEFAULT.state.copy();
        next.catcher = true;
        return new Surface(next, DEFAULT.maps);
    }

    /**
     * {@return a copy with these colours}
     *
     * @param material the colours
     */
    public Surface withMaterial(Material material) {
        SurfaceState next = state.copy();
        next.material = Objects.requireNonNull(material, "material");
        return new Surface(next, maps);
    }

    /**
     * {@return a copy whose kd, and ka while it follows kd, is multiplied by a texture} For the texture's own colours make
     * kd white, where {@link Material#DEFAULT} has 0.8.
     *
     * @param map the texture, or null for none
     */
    public Surface withDiffuseMap(@Nullable Texture map) {
        return withMap(SurfaceState.DIFFUSE_MAP, map);
    }

    /**
     * {@return a copy whose ks is multiplied by a texture} It shows only where ks is not black, as it is by default.
     *
     * @param map the texture, or null for none
     */
    public Surface withSpecularMap(@Nullable Texture map) {
        return withMap(SurfaceState.SPECULAR_MAP, map);
    }

    /**
     * {@return a copy whose ke is multiplied by a texture} It shows only where ke is not black, as it is by default.
     *
     * @param map the texture, or null for none
     */
    public Surface withEmissiveMap(@Nullable Texture map) {
        return withMap(SurfaceState.EMISSIVE_MAP, map);
    }

    /**
     * {@return a copy with tangent-space normals, red along u and green along v, for Phong shading}
     *
     * @param map a texture made by {@link Texture#ofLinear}, or null for none
     */
    public Surface withNormalMap(@Nullable Texture map) {
        return withMap(SurfaceState.NORMAL_MAP, map);
    }

    /**
     * {@return a copy that adds kd times a texture of precomputed light}
     *
     * @param map the texture, or null for none
     */
    public Surface withLightMap(@Nullable Texture map) {
        return withMap(SurfaceState.LIGHT_MAP, map);
    }

    /**
     * {@return a copy that takes its alpha from this texture in place of the diffuse map} Its colours are not used.
     *
     * @param map the texture, or null for none
     */
    public Surface withAlphaMap(@Nullable Texture map) {
        return withMap(SurfaceState.ALPHA_MAP, map);
    }

    /**
     * {@return a copy in which a texture multiplies a parameter} A number is read from the texture's {@linkplain
     * Texture#withChannel channel}. It shows only where the material's value is not 0, as that of {@link
     * Parameter#METALLIC} is by default.
     *
     * @param parameter any but {@link Parameter#ABSORB} and {@link Parameter#SCATTER}
     * @param map the texture, or null for none
     */
    public Surface withMap(Parameter parameter, @Nullable Texture map) {
        if (List.of(Parameter.ABSORB, Parameter.SCATTER).contains(parameter)) {
            throw new IllegalArgumentException(parameter + " describes the inside, and takes no map");
        }
        SurfaceState next = state.copy();
        int role = next.roleOf(parameter);
        return new Surface(next, Arrays.copyOf(maps, next.maps.length)).withMap(role, map);
    }

    /**
     * {@return a parameter's map, if any}
     *
     * @param parameter the parameter
     */
    public Optional<Texture> map(Parameter parameter) {
        int index = state.mapped.indexOf(parameter);
        return Optional.ofNullable(index < 0 ? null : maps[SurfaceState.MAPS + index]);
    }

    private Surface withMap(int role, @Nullable Texture map) {
        SurfaceState next = state.copy();
        next.maps[role] = map == null ? null : map.sampler;
        @Nullable Texture[] nextMaps = maps.clone();
        nextMaps[role] = map;
        return new Surface(next, nextMaps);
    }

    /**
     * {@return a copy whose normal map is stronger or weaker}
     *
     * @param scale what its red and green directions are multiplied by
     */
    public Surface withNormalScale(double scale) {
        SurfaceState next = state.copy();
        next.normalScale = Check.finite("normal scale", scale);
        return new Surface(next, maps);
    }

    /**
     * {@return a copy whose back faces are lit with the normal reversed, or are culled} A back face gives way to a
     * front face in the same place.
     *
     * @param twoSided whether they are lit
     */
    public Surface withTwoSided(boolean twoSided) {
        SurfaceState next = state.copy();
        next.twoSided = twoSided;
        return new Surface(next, maps);
    }

    /**
     * {@return a copy that shows kd as it is, or is lit}
     *
     * @param unlit whether lights are ignored
     */
    public Surface withUnlit(boolean unlit) {
        SurfaceState next = state.copy();
        next.unlit = unlit;
        return new Surface(next, maps);
    }

    /**
     * {@return a copy with this opacity}
     *
     * @param opacity from 0 to 1
     */
    public Surface withOpacity(double opacity) {
        SurfaceState next = state.copy();
        next.opacity = Check.between("opacity", opacity, 0, 1);
        return new Surface(next, maps);
    }

    /**
     * {@return a cut-out: opaque where the alpha reaches the cutoff, and absent elsewhere, in shadows too}
     *
     * @param cutoff from 0 to 1
     */
    public Surface withAlphaCutoff(double cutoff) {
        SurfaceState next = state.copy();
        next.alphaCutoff = OptionalDouble.of(Check.between("alphaCutoff", cutoff, 0, 1));
        return new Surface(next, maps);
    }

    /** {@return a copy that is not a cut-out} */
    public Surface withoutAlphaCutoff() {
        SurfaceState next = state.copy();
        next.alphaCutoff = OptionalDouble.empty();
        return new Surface(next, maps);
    }

    /**
     * {@return a copy that is blended by its alpha even at opacity 1, or is not}
     *
     * @param blend whether it is
     */
    public Surface withBlend(boolean blend) {
        SurfaceState next = state.copy();
        next.blend = blend;
        return new Surface(next, maps);
    }

    /**
     * {@return a copy whose points and lines are at least this wide in the picture}
     *
     * @param pixels from 0 to 1024; 1.5 by default
     */
    public Surface withWidthInPixels(double pixels) {
        SurfaceState next = state.copy();
        next.widthInPixels = Check.between("widthInPixels", pixels, 0, 1024);
        return new Surface(next, maps);
    }

    /**
     * {@return a copy whose points and lines are at least this wide in the mesh's space, so that they grow as they near}
     * An uneven scale counts by its greatest factor. Bounds and framing go by the vertices alone.
     *
     * @param units not negative; 0 by default
     */
    public Surface withWidthInUnits(double units) {
        SurfaceState next = state.copy();
        next.widthInUnits = Check.nonNegative("widthInUnits", units);
        return new Surface(next, maps);
    }

    /** {@return the least width of points and lines in the picture} */
    public double widthInPixels() {
        return state.widthInPixels;
    }

    /** {@return the least width of points and lines in the mesh's space} */
    public double widthInUnits() {
        return state.widthInUnits;
    }

    /** {@return the colours} */
    public Material material() {
        return state.material;
    }

    /** {@return the diffuse map, if any} */
    public Optional<Texture> diffuseMap() {
        return Optional.ofNullable(maps[SurfaceState.DIFFUSE_MAP]);
    }

    /** {@return the specular map, if any} */
    public Optional<Texture> specularMap() {
        return Optional.ofNullable(maps[SurfaceState.SPECULAR_MAP]);
    }

    /** {@return the emissive map, if any} */
    public Optional<Texture> emissiveMap() {
        return Optional.ofNullable(maps[SurfaceState.EMISSIVE_MAP]);
    }

    /** {@return the normal map, if any} */
    public Optional<Texture> normalMap() {
        return Optional.ofNullable(maps[SurfaceState.NORMAL_MAP]);
    }

    /** {@return the light map, if any} */
    public Optional<Texture> lightMap() {
        return Optional.ofNullable(maps[SurfaceState.LIGHT_MAP]);
    }

    /** {@return the alpha map, if any} */
    public Optional<Texture> alphaMap() {
        return Optional.ofNullable(maps[SurfaceState.ALPHA_MAP]);
    }

    /** {@return the normal map's strength} */
    public double normalScale() {
        return state.normalScale;
    }

    /** {@return whether back faces are drawn} */
    public boolean twoSided() {
        return state.twoSided;
    }

    /** {@return whether lights are ignored} */
    public boolean unlit() {
        return state.unlit;
    }

    /** {@return the opacity} */
    public double opacity() {
        return state.opacity;
    }

    /** {@return the cutoff, if this is a cut-out} */
    public OptionalDouble alphaCutoff() {
        return state.alphaCutoff;
    }

    /** {@return whether blending was asked for} */
    public boolean blend() {
        return state.blend;
    }

    /** {@return whether this is {@link #SHADOW_CATCHER} or a copy of it} */
    public boolean isShadowCatcher() {
        return state.catcher;
    }

    @Override
    public String toString() {
        return state.catcher
                ? "Surface.SHADOW_CATCHER"
                : "Surface"
                        + new Fields()
                                .and("material", state.material)
                                .and(
                                        "maps",
                                        Arrays.stream(maps)
                                                .filter(Objects::nonNull)
                                                .count())
                                .and("twoSided", state.twoSided)
                                .and("unlit", state.unlit)
                                .and("opacity", state.opacity)
                                .and("alphaCutoff", state.alphaCutoff)
                                .and("blend", state.blend);
    }
}
