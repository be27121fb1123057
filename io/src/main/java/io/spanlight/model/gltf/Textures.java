package io.spanlight.model.gltf;

import io.spanlight.image.decode.Pixels;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.ImageCache;
import io.spanlight.model.load.ImageCache.Image;
import io.spanlight.model.load.Load;
import io.spanlight.render.Texture;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Follows a material's texture references to images, samplers and UV transforms. */
final class Textures {
    private static final int NEAREST = 9728;
    private static final int LINEAR = 9729;
    private static final int CLAMP_TO_EDGE = 33071;
    private static final int MIRRORED_REPEAT = 33648;

    private final Load load;
    private final Buffers buffers;
    private final ImageCache images;
    private final Map<Json, @Nullable Image> found = new HashMap<>();
    private final Map<Image, double[]> means = new HashMap<>();

    Textures(Load load, Buffers buffers) {
        this.load = load;
        this.buffers = buffers;
        this.images = new ImageCache(load);
    }

    /** An sRGB map, or null. Its UV set is added to {@code uvSets}, the sets that the mesh will carry. */
    @Nullable
    Texture colors(Json info, List<Integer> uvSets) throws InputException {
        Image image = image(info);
        return image == null ? null : place(images.colors(image).texture(), info, uvSets);
    }

    /** As {@link #colors}, for a linear map, such as of normals. */
    @Nullable
    Texture numbers(Json info, List<Integer> uvSets) throws InputException {
        Image image = image(info);
        return image == null ? null : place(images.numbers(image), info, uvSets);
    }

    /** As {@link #colors}, for what {@link ImageCache#derived} makes of the image. */
    @Nullable
    Texture derived(Json info, List<Integer> uvSets, Object key, boolean srgb, IntUnaryOperator change)
            throws InputException {
        Image image = image(info);
        return image == null ? null : place(images.derived(image, key, srgb, change), info, uvSets);
    }

    /** The average of a channel, from 0 to 1; 1 where there is no map. */
    double mean(Json info, Texture.Channel channel) throws InputException {
        Image image = image(info);
        if (image == null) {
            return 1;
        }
        double[] known = means.get(image);
        if (known == null) {
            Pixels pixels = images.decode(image);
            known = new double[] {pixels.mean(0), pixels.mean(1), pixels.mean(2), pixels.mean(3)};
            means.put(image, known);
        }
        return known[List.of(Texture.Channel.values()).indexOf(channel)];
    }

    private @Nullable Image image(Json info) throws InputException {
        if (!info.exists()) {
            return null;
        }
        Json texture = info.get("index").in("textures");
        Json webp = texture.get("extensions").get("EXT_texture_webp").get("source");
        if (!texture.has("source") && !webp.exists()) {
            load.warn(texture.error("texture left out: it has no PNG, JPEG or WebP image"));
        }
        Image image = source(webp);
        return image != null ? image : source(texture.get("source"));
    }

    private @Nullable Image source(Json index) throws InputException {
        if (!index.exists()) {
            return null;
        }
        Json image = index.in("images");
        if (!found.containsKey(image)) {
            found.put(image, open(image));
        }
        return found.get(image);
    }

    private @Nullable Image open(Json image) throws InputException {
        String uri = image.get("uri").text("");
        byte[] bytes;
        if (Uris.isData(uri)) {
            bytes = Uris.data(image.get("uri"));
        } else if (image.get("bufferView").exists()) {
            ByteBuffer view = buffers.view(image.get("bufferView").in("bufferViews"));
            load.memory().reserve(view.limit(), "the model with its images");
            bytes = new byte[view.limit()];
            view.get(bytes);
        } else {
            return images.find(Uris.path(uri), load.source(), image.place());
        }
        return images.embedded(
                image.label(), new Source(load.source().name() + ": " + image.path(), bytes), image.place());
    }

    private @Nullable Texture place(Texture texture, Json info, List<Integer> uvSets) throws InputException {
        Json transform = info.get("extensions").get("KHR_texture_transform");
        Integer set = transform.get("texCoord").whole(info.get("texCoord").whole(0));
        if (!uvSets.contains(set)) {
            if (uvSets.size() == 2) {
                load.warn(info.error("texture left out: its material already uses two other UV sets"));
                return null;
            }
            uvSets.add(set);
        }
        Json index = info.get("index").in("textures").get("sampler");
        Json sampler = index.exists() ? index.in("samplers") : index;
        int minFilter = sampler.get("minFilter").whole(0);
        double[] offset = transform.get("offset").numbers(0, 0);
        double[] scale = transform.get("scale").numbers(1, 1);
        double sin = StrictMath.sin(transform.get("rotation").number(0));
        double cos = StrictMath.cos(transform.get("rotation").number(0));
        // The extension's matrix, with v turned to 1 - v on the way in and on the way out.
        return texture.withUvSet(uvSets.indexOf(set))
                .withWrap(wrap(sampler.get("wrapS")), wrap(sampler.get("wrapT")))
                .withFilter(
                        sampler.get("magFilter").whole(0) == NEAREST
                                ? Texture.Filter.NEAREST
                                : Texture.Filter.TRILINEAR)
                .withMipmaps(minFilter != NEAREST && minFilter != LINEAR)
                .withUvTransform(
                        cos * scale[0],
                        -sin * scale[1],
                        offset[0] + sin * scale[1],
                        sin * scale[0],
                        cos * scale[1],
                        1 - offset[1] - cos * scale[1]);
    }

    private static Texture.Wrap wrap(Json mode) throws InputException {
        return switch (mode.whole(0)) {
            case CLAMP_TO_EDGE -> Texture.Wrap.CLAMP;
            case MIRRORED_REPEAT -> Texture.Wrap.MIRROR;
            default -> Texture.Wrap.REPEAT;
        };
    }
}
