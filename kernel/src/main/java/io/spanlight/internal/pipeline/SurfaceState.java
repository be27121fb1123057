package io.spanlight.internal.pipeline;

import io.spanlight.Material;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.texture.MipChain;
import io.spanlight.internal.texture.Sampler;
import io.spanlight.internal.value.Draft;
import io.spanlight.reflectance.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A surface as the pipeline reads it. */
public final class SurfaceState extends Draft<SurfaceState> {
    /** Stands where there is no draw, so that an idle renderer keeps none of its caller's textures alive. */
    static final SurfaceState NONE = new SurfaceState(Material.DEFAULT);

    public static final int DIFFUSE_MAP = 0;
    public static final int SPECULAR_MAP = 1;
    public static final int EMISSIVE_MAP = 2;
    public static final int NORMAL_MAP = 3;
    public static final int LIGHT_MAP = 4;
    public static final int ALPHA_MAP = 5;
    public static final int MAPS = 6;

    /** A blended surface casts a shadow where its alpha is at least this. */
    private static final double SHADOW_CUTOFF = 0.5;

    public Material material;
    public @Nullable Sampler[] maps = new Sampler[MAPS];

    /** The parameters whose maps follow those roles. Replaced, and never written. */
    public List<Parameter> mapped = List.of();

    public double normalScale = 1;
    public boolean twoSided;
    public boolean unlit;
    public double opacity = 1;
    public OptionalDouble alphaCutoff = OptionalDouble.empty();
    public boolean blend;
    public boolean catcher;

    /** Drawn into the picture, and into no other channel. */
    boolean overlay;

    public double widthInPixels = 1.5;
    public double widthInUnits;

    public SurfaceState(Material material) {
        this.material = material;
    }

    /** Whether vertex colours tint ks as well as kd. */
    public boolean isMetal() {
        return material.parameters().contains(Parameter.METALLIC)
                && material.get(Parameter.METALLIC).r() > 0;
    }

    @Override
    public SurfaceState copy() {
        SurfaceState copy = super.copy();
        copy.maps = maps.clone();
        return copy;
    }

    /** Makes a place for a parameter's map, if it has none. */
    public int roleOf(Parameter parameter) {
        if (!mapped.contains(parameter)) {
            mapped = new ArrayList<>(mapped);
            mapped.add(parameter);
            maps = Arrays.copyOf(maps, maps.length + 1);
        }
        return MAPS + mapped.indexOf(parameter);
    }

    /** Whether the map of one of the mapped parameters is read for its alpha. */
    boolean readsAlpha(int index) {
        Sampler map = maps[MAPS + index];
        return map != null && map.channel == Sampler.ALPHA && !mapped.get(index).isColor();
    }

    boolean textured() {
        for (Sampler map : maps) {
            if (map != null) {
                return true;
            }
        }
        return false;
    }

    /** The map whose alpha counts. */
    int alphaRole() {
        return maps[ALPHA_MAP] != null ? ALPHA_MAP : DIFFUSE_MAP;
    }

    boolean usesAlpha() {
        return alphaCutoff.isPresent() || blend || opacity < 1;
    }

    /** A little low, since filtering leaves an alpha of 1 a rounding short. */
    public float cutoff() {
        return (float) (alphaCutoff.orElse(SHADOW_CUTOFF) * (1 - 1e-6));
    }

    /** The alpha at a point of a triangle, from the full-size map. */
    public float alphaAt(PackedMesh mesh, int triangle, float b1, float b2) {
        float alpha = (float) opacity * (mesh.hasAlpha ? mesh.valueAt(Attribute.UV, 2, triangle, b1, b2) : 1);
        Sampler map = maps[alphaRole()];
        return map == null || map.image.alpha == null
                ? alpha
                : alpha * valueAt(map, map.image.alpha, 0, mesh, triangle, b1, b2);
    }

    /** The same for a channel of the emissive map. */
    float glowAt(PackedMesh mesh, int triangle, float b1, float b2, int channel) {
        Sampler map = maps[EMISSIVE_MAP];
        return map == null ? 1 : valueAt(map, map.image.colors, channel, mesh, triangle, b1, b2);
    }

    private static float valueAt(
            Sampler map, MipChain chain, int channel, PackedMesh mesh, int triangle, float b1, float b2) {
        Attribute uvs = map.uvSet == 1 && mesh.has(Attribute.SECOND_UV) ? Attribute.SECOND_UV : Attribute.UV;
        return map.valueAt(
                chain, mesh.valueAt(uvs, 0, triangle, b1, b2), mesh.valueAt(uvs, 1, triangle, b1, b2), channel);
    }

    /** The share of the rays at that point that meet the surface. */
    float presenceAt(PackedMesh mesh, int triangle, float b1, float b2) {
        float alpha = usesAlpha() ? alphaAt(mesh, triangle, b1, b2) : 1;
        return alphaCutoff.isEmpty() ? Math.min(alpha, 1) : alpha >= cutoff() ? 1 : 0;
    }

    Draw.Mode mode(PackedMesh mesh) {
        if (alphaCutoff.isPresent() && !catcher) {
            return cutOut(mesh);
        }
        return catcher || overlay || opacity < 1 || (blend && alphaVaries(mesh)) ? Draw.Mode.BLENDED : Draw.Mode.OPAQUE;
    }

    Draw.Mode shadowMode(PackedMesh mesh) {
        return catcher ? Draw.Mode.HIDDEN : usesAlpha() ? cutOut(mesh) : Draw.Mode.OPAQUE;
    }

    private Draw.Mode cutOut(PackedMesh mesh) {
        return opacity < cutoff() ? Draw.Mode.HIDDEN : alphaVaries(mesh) ? Draw.Mode.CUT_OUT : Draw.Mode.OPAQUE;
    }

    private boolean alphaVaries(PackedMesh mesh) {
        Sampler map = maps[alphaRole()];
        return mesh.hasAlpha || (map != null && map.image.alpha != null);
    }
}
