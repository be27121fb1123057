package io.spanlight.bake;

import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/** A scene's diffuse light in one image, with the UVs that read it: unwrap, pack, gather, blur, stitch. */
public final class LightMap {
    /** The greatest resolution. */
    public static final int MAX_RESOLUTION = 4096;

    /** An instance's share of the texels grows as this power of its area, so that a wide floor leaves others some. */
    private static final double AREA_POWER = 0.75;

    public final int width;
    public final int height;

    /** Red, green and blue, in rows from the top. */
    public final float[] rgb;

    /** For each instance, as {@link io.spanlight.render.Mesh#withLightMapUvs} takes them; empty if it is not baked. */
    public final List<float[]> uvs = new ArrayList<>();

    /**
     * Bakes with the scene's samples, for each texel, and its bounces.
     *
     * @param resolution the surfaces share the square of this many texels, before any margins
     * @param progress gets each further share of the work that is done
     * @throws IllegalArgumentException if there is nothing to bake, or too much
     */
    public LightMap(Renderer renderer, Scene scene, int resolution, DoubleConsumer progress) {
        List<Shell> shells = scene.instances().stream()
                .map(instance -> new Shell(instance, scene.shading() == Shading.FLAT))
                .toList();
        List<List<Chart>> charts = unwrap(shells, resolution);
        List<Chart> all = charts.stream().flatMap(List::stream).toList();
        if (all.isEmpty()) {
            throw new IllegalArgumentException("it has no lit triangles to bake");
        }
        Atlas atlas = new Atlas(all);
        width = atlas.width;
        height = atlas.height;
        rgb = gather(renderer, scene, shells, all, atlas, progress);
        for (int i = 0; i < shells.size(); i++) {
            float[] own = new float[shells.get(i).lit ? 9 * shells.get(i).triangles : 0];
            if (own.length > 0) {
                charts.get(i).forEach(chart -> atlas.uvs(chart, own));
                new Seams(atlas, rgb).stitch(shells.get(i), own);
            }
            uvs.add(own);
        }
    }

    private static List<List<Chart>> unwrap(List<Shell> shells, int resolution) {
        double[] areas = shells.stream()
                .mapToDouble(shell -> shell.lit ? shell.area() : 0)
                .toArray();
        double shares = Arrays.stream(areas)
                .map(area -> StrictMath.pow(area, AREA_POWER))
                .sum();
        List<List<Chart>> charts = new ArrayList<>();
        for (int i = 0; i < areas.length; i++) {
            double density = resolution * Math.sqrt(StrictMath.pow(areas[i], AREA_POWER - 1) / shares);
            charts.add(areas[i] > 0 ? Unwrapper.charts(shells.get(i), density) : List.of());
        }
        return charts;
    }

    private static float[] gather(
            Renderer renderer,
            Scene scene,
            List<Shell> shells,
            List<Chart> charts,
            Atlas atlas,
            DoubleConsumer progress) {
        double total = charts.stream()
                .mapToDouble(chart -> chart.sides()
                        * (double) Arrays.stream(new Coverage(chart).owners)
                                .filter(owner -> owner >= 0)
                                .count())
                .sum();
        Texels texels = new Texels(atlas);
        Gatherer gatherer = new Gatherer(renderer, scene, shells, atlas, texels, done -> progress.accept(done / total));
        charts.forEach(gatherer::add);
        gatherer.flush();
        return texels.resolve();
    }
}
