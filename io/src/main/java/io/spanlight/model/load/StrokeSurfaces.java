package io.spanlight.model.load;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.model.geometry.Strokes;
import io.spanlight.render.Mesh;
import io.spanlight.render.Surface;
import io.spanlight.render.Topology;

/** How a file's points and lines look, since no format says how wide they are. */
final class StrokeSurfaces {
    /** In spacings. Squares this wide close a grid at any angle, and nine tenths of a random scatter. */
    private static final double CLOSED = 1.5;

    /** Points of one flat colour would close to a silhouette, and show their shape only through their gaps. */
    private static final double OPEN = 0.3;

    /** Of the cloud's diagonal. A sparser cloud is better seen as dots than as tiles. */
    private static final double WIDEST = 1 / 40.0;

    private static final double MARKER_PIXELS = 5;

    private StrokeSurfaces() {}

    static Surface of(Surface own, Strokes strokes, Mesh mesh) {
        boolean lit = strokes.hasNormals() && !own.unlit();
        Surface surface = lit || own.unlit() ? own : glowing(own);
        if (mesh.topology() != Topology.POINTS) {
            return surface;
        }
        double spacing = strokes.spacing();
        if (spacing == 0) {
            return surface.withWidthInPixels(MARKER_PIXELS);
        }
        boolean varied = lit || mesh.hasColors() || own.diffuseMap().isPresent();
        double widest = WIDEST * mesh.bounds().size().length();
        return surface.withWidthInUnits(Math.min(spacing * (varied ? CLOSED : OPEN), widest));
    }

    /** Without normals only the diffuse colour shows, and glTF asks for its sum with the emissive one. */
    private static Surface glowing(Surface surface) {
        Material colors = surface.material();
        Rgb kd = colors.diffuse();
        Rgb ke = colors.emissive();
        return ke.isBlack() || surface.emissiveMap().isPresent()
                ? surface
                : surface.withMaterial(
                        colors.withDiffuse(Surfaces.color(kd.r() + ke.r(), kd.g() + ke.g(), kd.b() + ke.b())));
    }
}
