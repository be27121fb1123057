package io.spanlight.cli;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.internal.Gzip;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.input.message.Printable;
import io.spanlight.model.Model;
import io.spanlight.model.ModelReader;
import io.spanlight.model.Part;
import io.spanlight.model.format.Format;
import io.spanlight.model.load.Extent;
import io.spanlight.model.load.Inventory;
import io.spanlight.model.studio.Settings;
import io.spanlight.model.studio.Shot;
import io.spanlight.model.studio.Turntable;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import io.spanlight.scenefile.keys.ParsedScene;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a command was given to draw: a scene file, or a lone model in the studio.
 *
 * @param turntable takes a number of views, and gives the scene for each
 * @param shot how a lone model was set up; null for a scene file
 * @param framed what the camera was made to fit; empty if the file has a camera
 * @param files the real path of each file that was read
 */
public record Input(
        Format format,
        Scene scene,
        IntFunction<IntFunction<Scene>> turntable,
        @Nullable Shot shot,
        List<Instance> framed,
        Supplier<List<Part>> parts,
        Map<String, Surface> surfaces,
        Map<String, Texture> textures,
        List<String> warnings,
        List<Path> files) {

    /** Reads a file as {@code render} does without options. */
    public static Input read(Path file) throws InputException {
        return read(file, null, Arena.ofAuto(), new Settings(), OwnRig.NONE, new PictureOptions());
    }

    /** Reads a file whose meshes go to {@code arena}. The {@code picture}'s options override a scene file's own. */
    static Input read(Path file, @Nullable Path root, Arena arena, Settings studio, OwnRig rig, PictureOptions picture)
            throws InputException {
        ModelReader models =
                (root == null ? ModelReader.create() : ModelReader.create().withRoot(root)).withArena(arena);
        List<Path> files = new ArrayList<>(picture.light.load(root));
        LightOptions light = picture.light;
        FileAccess access = new FileAccess(root);
        Source source = access.open(file);
        if (!Gzip.wraps(source) && Format.of(source) == Format.SCENE) {
            UnaryOperator<Scene> override = own -> picture.apply(light.surround(own));
            ParsedScene parsed = ParsedScene.read(source, FileNames.folderOf(file), access, models, override);
            files.addAll(0, parsed.files());
            return of(parsed, picture.size, files);
        }
        Reflectance chosen = light.reflectance();
        Model model = (chosen == null ? models.withOwnReflectance() : models.withReflectance(chosen)).read(file);
        files.addAll(0, model.files());
        Format format = Format.ofLabel(model.format());
        List<String> warnings = new ArrayList<>(model.warnings());
        Settings settings = rig.apply(studio, model, source.name(), warnings);
        light.arrange(settings);
        Shot shot;
        Scene scene;
        try {
            model = chooseParts(model, settings, source.name(), warnings);
            shot = new Shot(settings, model.instances(), format);
            scene = shot.scene();
        } catch (IllegalArgumentException e) {
            // All of it is hidden, or its edges have taken it past the limit.
            throw new InputException(source.name(), String.valueOf(e.getMessage()));
        }
        return new Input(
                format,
                scene,
                shot::views,
                shot,
                shot.framed(),
                model::parts,
                model.surfaces(),
                model.textures(),
                shot.warnings(warnings, source.name()),
                files);
    }

    /** A name that a model lacks is only a warning, since one option serves a whole batch. */
    private static Model chooseParts(Model model, Settings settings, String file, List<String> warnings)
            throws InputException {
        List<String> found = new ArrayList<>();
        for (String name : settings.hidden) {
            if (model.parts().stream().anyMatch(part -> part.isNamed(name))) {
                found.add(name);
            } else {
                warnings.add(Printable.of(file + ": it has no part " + Text.quote(name) + " to hide"));
            }
        }
        settings.hidden = found;
        Model left =
                found.isEmpty() ? model : model.withParts(part -> found.stream().noneMatch(part::isNamed));
        Extent.checkFramable(left.bounds(), file);
        return settings.partIds ? left.withPartIds() : left;
    }

    private static Input of(ParsedScene parsed, Converters.@Nullable Size size, List<Path> files) {
        Scene scene = size == null ? parsed.scene() : parsed.resized(size.width(), size.height());
        Inventory inventory = parsed.inventory();
        return new Input(
                Format.SCENE,
                scene,
                views -> Turntable.around(scene, !parsed.hasCamera(), !parsed.hasLights(), views),
                null,
                parsed.hasCamera() ? List.of() : Shot.visible(scene.instances()),
                List::of,
                inventory.surfaces(),
                inventory.textures(),
                inventory.warnings(),
                files);
    }

    /** The triangles of the file, without the ground that the studio may add. */
    long triangleCount() {
        return shot == null ? scene.triangleCount() : shot.triangleCount();
    }

    public boolean isLoneModel() {
        return shot != null;
    }
}
