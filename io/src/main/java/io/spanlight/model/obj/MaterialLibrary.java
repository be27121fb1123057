package io.spanlight.model.obj;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.model.load.ImageCache;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.Surfaces;
import io.spanlight.render.Surface;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The materials of all the MTL files that one OBJ file names. */
final class MaterialLibrary {
    private final Load load;
    private final ImageCache images;
    private final Set<String> statements = new HashSet<>();
    private final Set<@Nullable Path> files = new HashSet<>();
    private final Map<String, MtlMaterial> byName = new HashMap<>();
    private final Map<String, MtlMaterial> byLowerCaseName = new HashMap<>();
    private boolean complete = true;

    MaterialLibrary(Load load) {
        this.load = load;
        this.images = new ImageCache(load);
    }

    /** Follows a {@code mtllib}, whose words are one name with spaces in it, or several names. */
    void include(String names, String place) throws IOException {
        if (names.isEmpty() || !statements.add(names)) {
            return;
        }
        Source whole = find(names);
        if (whole != null) {
            read(whole);
            return;
        }
        for (String name : MtlReader.name(names).split("(?i)(?<=\\.mtl\"?)\\s+", 100)) {
            Source source;
            try {
                source = load.references().open(MtlReader.name(name));
            } catch (InputException e) {
                source = namedAfterModel();
                complete &= source != null;
                load.warn(load.error(
                        place,
                        (source == null ? "materials left out: " : "using " + source.name() + " for ")
                                + e.getMessage()));
            }
            if (source != null) {
                read(source);
            }
        }
    }

    /** For a file without {@code usemtl}: if there is just one material, it is meant for the faces. */
    void applyLoneMaterial() {
        if (byName.size() == 1) {
            byName.putIfAbsent("", byName.values().iterator().next());
        }
    }

    /** The surface for a {@code usemtl} name, which is empty for faces that come before any. */
    Surface surface(String name, boolean colored) throws InputException {
        MtlMaterial material = byName.getOrDefault(name, byLowerCaseName.get(name.toLowerCase(Locale.ROOT)));
        if (material != null) {
            Surface surface = material.surface(load, images, colored);
            load.inventory().addSurface(name.isEmpty() ? material.name : name, surface);
            return surface;
        }
        // Blender writes these two for faces without a material.
        if (complete && !name.isEmpty() && !name.equals("None") && !name.equals("(null)")) {
            load.warn(load.error("", "no MTL file defines the material " + Text.quote(name)));
        }
        return Surfaces.plain(colored);
    }

    /** People rename a model and its MTL together, and the name inside stays behind. */
    private @Nullable Source namedAfterModel() {
        Path model = load.source().path();
        return model == null
                ? null
                : find(FileNames.withEnding(model.getFileName(), ".mtl").toString());
    }

    private @Nullable Source find(String name) {
        try {
            return load.references().open(name);
        } catch (InputException e) {
            return null;
        }
    }

    private void read(Source source) throws IOException {
        if (files.add(source.realPath())) {
            for (MtlMaterial material : MtlReader.read(source, load)) {
                byName.putIfAbsent(material.name, material);
                byLowerCaseName.putIfAbsent(material.name.toLowerCase(Locale.ROOT), material);
            }
        }
    }
}
