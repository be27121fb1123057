package io.spanlight.model.load;

import io.spanlight.image.decode.ImageFile;
import io.spanlight.image.decode.Pixels;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.render.Texture;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The images of one model, each decoded once for each way in which it is used. */
public final class ImageCache {
    /** What stays of an opaque image: its texels and their mipmaps. */
    private static final int BYTES_PER_TEXEL = 6;

    private final Load load;
    private final Map<Object, Colors> colors = new HashMap<>();
    private final Map<Object, Masked> masks = new HashMap<>();
    private final Map<Object, @Nullable Texture> normals = new HashMap<>();
    private final Map<Object, Texture> derived = new HashMap<>();

    /** An image, under the name that the model has for it. */
    public record Image(String name, Source source) {
        /** Whether both are one file. */
        public boolean isSame(Image other) {
            return identity().equals(other.identity());
        }

        /** The same for every name of one file. */
        private Object identity() {
            return source.realPath() == null ? source : source.realPath();
        }
    }

    /** A colour map, and what its alpha holds. */
    public record Colors(Texture texture, Pixels.Coverage coverage) {}

    /** A map with a mask's alpha, and whether it has another image's colours too. */
    public record Masked(Colors map, boolean hasColors) {}

    /** Starts with no images. */
    public ImageCache(Load load) {
        this.load = load;
    }

    /**
     * Finds the image that {@code referrer} names at {@code place}. Where there is none to use, warns
     * and returns null.
     */
    public @Nullable Image find(String reference, Source referrer, String place) {
        try {
            return accept(reference, load.references().open(reference, referrer));
        } catch (InputException e) {
            return leaveOut(referrer, place, e.getMessage());
        }
    }

    /** Takes an image that is inside the model's file; warns and returns null for another format. */
    public @Nullable Image embedded(String name, Source source, String place) {
        try {
            return accept(name, source);
        } catch (InputException e) {
            return leaveOut(load.source(), place, e.problem());
        }
    }

    /** An sRGB map. */
    public Colors colors(Image image) throws InputException {
        Colors known = colors.get(image.identity());
        return known != null ? known : remember(image.identity(), image, decode(image));
    }

    /**
     * A map with its alpha taken from a mask. It has the colours of {@code image} if that is given and is of the mask's
     * size, and is otherwise white.
     *
     * @param channel as for {@link Pixels#maskWith}
     */
    public Masked masked(@Nullable Image image, Image mask, char channel) throws InputException {
        Object key = List.of(image == null ? "" : image.identity(), mask.identity(), channel);
        Masked known = masks.get(key);
        if (known == null) {
            Pixels alpha = decode(mask);
            Image fitting = image != null && ImageFile.open(image.source).hasSizeOf(alpha) ? image : null;
            Pixels pixels = fitting == null ? alpha.blank() : decode(fitting);
            pixels.maskWith(alpha, channel);
            known = new Masked(remember(key, fitting == null ? mask : fitting, pixels), fitting != null);
            masks.put(key, known);
        }
        return known;
    }

    /** A normal map; null if the image is plainly something else, such as heights. */
    public @Nullable Texture normals(Image image) throws InputException {
        if (!normals.containsKey(image.identity())) {
            Pixels pixels = decode(image);
            if (pixels.looksLikeNormals()) {
                return rememberNormals(image, pixels);
            }
            load.warn(new InputException(image.source.name(), "left out, as it is not a tangent-space normal map"));
            normals.put(image.identity(), null);
        }
        return normals.get(image.identity());
    }

    /** A linear map, such as of normals that the format vouches for, whatever they look like. */
    public Texture numbers(Image image) throws InputException {
        Texture known = normals.get(image.identity());
        return known != null ? known : rememberNormals(image, decode(image));
    }

    /** A map made by changing each ARGB pixel. The {@code key} tells one such change from another. */
    public Texture derived(Image image, Object key, boolean srgb, IntUnaryOperator change) throws InputException {
        List<Object> both = List.of(image.identity(), key);
        Texture known = derived.get(both);
        if (known == null) {
            Pixels pixels = decode(image);
            int[] argb = pixels.argb();
            Arrays.setAll(argb, i -> change.applyAsInt(argb[i]));
            known = pixels.toTexture(srgb);
            derived.put(both, known);
        }
        return known;
    }

    /** Decodes an image anew. */
    public Pixels decode(Image image) throws InputException {
        ImageFile file = ImageFile.open(image.source).warnTo(load::warn);
        load.memory().reserve(file.area() * BYTES_PER_TEXEL, "the model with its textures");
        return file.decode();
    }

    private Colors remember(Object key, Image image, Pixels pixels) {
        Texture texture = pixels.toTexture(true);
        load.inventory().addTexture(image.name, texture);
        Colors map = new Colors(texture, pixels.coverage());
        colors.put(key, map);
        return map;
    }

    private Texture rememberNormals(Image image, Pixels pixels) {
        Texture texture = pixels.toTexture(false);
        load.inventory().addTexture(image.name, texture);
        normals.put(image.identity(), texture);
        return texture;
    }

    private static Image accept(String name, Source source) throws InputException {
        ImageFile.checkFormat(source);
        return new Image(name, source);
    }

    private @Nullable Image leaveOut(Source referrer, String place, String why) {
        load.warn(new InputException(referrer.name(), place, "texture left out: " + why));
        return null;
    }
}
