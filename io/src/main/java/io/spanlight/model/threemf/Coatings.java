package io.spanlight.model.threemf;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.image.decode.Pixels;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.model.load.ImageCache;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.Surfaces;
import io.spanlight.model.threemf.Properties.Picture;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The surfaces of a 3MF file, each made once. Layers with pictures are baked into one texture. */
final class Coatings {
    private static final int MOST_BAKES = 64;

    private final Load load;
    private final Archive archive;
    private final ImageCache cache;
    private final Map<String, ImageCache.@Nullable Image> images = new HashMap<>();
    private final Map<ImageCache.Image, Pixels> decoded = new HashMap<>();
    private final Map<Object, Surface> surfaces = new HashMap<>();
    private int bakes;

    /** A layer that is alike all over a triangle: a picture, or else a colour. */
    record Coat(@Nullable Picture picture, int argb, boolean multiply) {}

    private record Base(String name, int argb) {}

    Coatings(Load load, Archive archive) {
        this.load = load;
        this.archive = archive;
        this.cache = new ImageCache(load);
    }

    /** A base material. An alpha of zero is taken for an exporter's slip, since nothing printed is invisible. */
    Surface material(String name, int argb) {
        return surfaces.computeIfAbsent(new Base(name, argb), _ -> {
            int alpha = argb >>> 24;
            Surface surface = Surface.of(Material.DEFAULT.withDiffuse(Rgb.fromSrgb(argb & 0xFFFFFF)))
                    .withOpacity(alpha == 0 ? 1 : alpha / 255.0);
            load.inventory().addSurface(name, surface);
            return surface;
        });
    }

    /** Coats from the bottom up, of which {@code top} is the last picture. All have images. */
    Surface textured(List<Coat> coats, Picture top) throws IOException {
        Surface surface = surfaces.get(coats);
        if (surface != null) {
            return surface;
        } else if (coats.size() > 1 && ++bakes > MOST_BAKES) {
            if (bakes == MOST_BAKES + 1) {
                load.warn(load.error("", "beyond " + MOST_BAKES + " mixtures of layers, only the top texture shows"));
            }
            return textured(List.of(new Coat(top, 0, false)), top);
        }
        Texture texture = coats.size() == 1 ? cache.colors(image(top)).texture() : bake(coats, top);
        texture = texture.withWrap(top.wrapU(), top.wrapV());
        surface = Surfaces.plain(true)
                .withDiffuseMap(top.nearest() ? texture.withFilter(Texture.Filter.NEAREST) : texture);
        surfaces.put(coats, surface);
        return surface;
    }

    /** Whether a picture has an image to use. If not, there is a warning. */
    boolean has(Picture picture) throws IOException {
        String path = picture.path();
        if (!images.containsKey(path)) {
            ImageCache.Image image = null;
            if (archive.has(path)) {
                try (InputStream in = archive.open(path)) {
                    image = cache.embedded(
                            path, new Source(load.source().name() + ": " + path, in.readAllBytes()), path);
                }
            } else {
                load.warn(load.error("", "texture left out: the archive has no part " + Text.quote(path)));
            }
            images.put(path, image);
        }
        return images.get(path) != null;
    }

    private ImageCache.Image image(Picture picture) {
        return Objects.requireNonNull(images.get(picture.path()));
    }

    private Texture bake(List<Coat> coats, Picture top) throws IOException {
        int width = 1;
        int height = 1;
        for (Coat coat : coats) {
            if (coat.picture != null) {
                width = Math.max(width, pixels(coat.picture).width());
                height = Math.max(height, pixels(coat.picture).height());
            }
        }
        load.unfolding().spend(4L * width * height * (coats.size() - 1), top.path(), "the texture with its layers");
        int[] argb = new int[width * height];
        for (int level = 0; level < coats.size(); level++) {
            Coat coat = coats.get(level);
            Pixels pixels = coat.picture == null ? null : pixels(coat.picture);
            for (int i = 0; i < argb.length; i++) {
                int color = pixels == null
                        ? coat.argb
                        : pixels.at((i % width + 0.5) / width, (Math.floorDiv(i, width) + 0.5) / height);
                argb[i] = level == 0 ? color | 0xFF000000 : Blending.over(argb[i], color, coat.multiply);
            }
        }
        Texture texture = Texture.ofSrgb(width, height, argb);
        load.inventory().addTexture(top.path(), texture);
        return texture;
    }

    private Pixels pixels(Picture picture) throws IOException {
        ImageCache.Image image = image(picture);
        Pixels pixels = decoded.get(image);
        if (pixels == null) {
            pixels = cache.decode(image);
            decoded.put(image, pixels);
        }
        return pixels;
    }
}
