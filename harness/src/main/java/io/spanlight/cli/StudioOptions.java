package io.spanlight.cli;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.model.studio.Pen;
import io.spanlight.model.studio.Settings;
import io.spanlight.scenefile.keys.ByteColors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that set up the picture of a lone model. */
final class StudioOptions {
    enum View {
        FRONT(0, 0),
        BACK(180, 0),
        LEFT(-90, 0),
        RIGHT(90, 0),
        TOP(0, 90),
        BOTTOM(0, -90),
        /** Looks along the diagonal of a cube. */
        ISO(45, 35.264389682754654);

        private final double azimuth;
        private final double elevation;

        View(double azimuth, double elevation) {
            this.azimuth = azimuth;
            this.elevation = elevation;
        }
    }

    @Spec
    private CommandSpec own;

    @Option(names = "--view", paramLabel = "NAME", description = "front, back, left, right, top, bottom or iso.")
    private @Nullable View view;

    @Option(
            names = "--azimuth",
            paramLabel = "DEGREES",
            converter = Converters.ToNumber.class,
            description = "Around the model: 0 is the front, 90 the right.")
    private @Nullable Double azimuth;

    @Option(
            names = "--elevation",
            paramLabel = "DEGREES",
            converter = Converters.ToElevation.class,
            description = "Above the horizon, from -90 to 90.")
    private @Nullable Double elevation;

    @Option(
            names = "--up",
            paramLabel = "AXIS",
            converter = Converters.ToAxis.class,
            description = "x, y, z, -x, -y or -z (z for STL and 3MF, else y).")
    private @Nullable Vec3 up;

    @Option(names = "--orthographic", description = "No perspective.")
    private boolean orthographic;

    @Option(
            names = "--zoom",
            paramLabel = "FACTOR",
            converter = Converters.ToZoom.class,
            description = "Above 1 enlarges, below 1 shrinks.")
    private @Nullable Double zoom;

    @Option(
            names = "--color",
            paramLabel = "COLOR",
            converter = Converters.ToColor.class,
            description = "The model's diffuse colour.")
    private @Nullable Rgb color;

    @Option(names = "--unlit", description = "Colours and textures as they are, without light.")
    private boolean unlit;

    @Option(names = "--ground-shadow", description = "A shadow under the model, on any background.")
    private boolean groundShadow;

    @Option(names = "--edges", description = "The triangles' edges, drawn over them.")
    private boolean edges;

    @Option(
            names = "--point-size",
            paramLabel = "PIXELS",
            converter = Converters.ToWidth.class,
            description = "The size of points (from their spacing).")
    private double pointSize;

    @Option(
            names = "--line-width",
            paramLabel = "PIXELS",
            converter = Converters.ToWidth.class,
            description = "The width of lines (1.5) and edges (1).")
    private double lineWidth;

    @Option(
            names = "--camera",
            paramLabel = "NAME",
            description = "Look through one of a glTF file's own cameras: its name, or its number from 0.")
    private @Nullable String camera;

    @Option(names = "--lights", description = "Use a glTF file's own lights.")
    private boolean lights;

    @Option(names = "--hide", paramLabel = "PART", description = "Leave out a part that info lists; may be repeated.")
    private List<String> hidden = new ArrayList<>();

    @Option(names = "--part-ids", description = "The ids channel tells parts apart, by the ids that info lists.")
    private boolean partIds;

    OwnRig rig() {
        return new OwnRig(camera, lights);
    }

    Settings settings(Converters.@Nullable Size size) {
        Settings settings = new Settings();
        if (size != null) {
            settings.width = size.width();
            settings.height = size.height();
        }
        if (view != null) {
            settings.azimuth = view.azimuth;
            settings.elevation = view.elevation;
        }
        settings.azimuth = Objects.requireNonNullElse(azimuth, settings.azimuth);
        settings.elevation = Objects.requireNonNullElse(elevation, settings.elevation);
        settings.zoom = Objects.requireNonNullElse(zoom, settings.zoom);
        settings.up = up;
        settings.color = color;
        settings.orthographic = orthographic;
        settings.unlit = unlit;
        settings.groundShadow = groundShadow;
        settings.pen = new Pen(pointSize, lineWidth, edges);
        settings.hidden = List.copyOf(hidden);
        settings.partIds = partIds;
        return settings;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        Optional.ofNullable(color).flatMap(ByteColors::doubt).ifPresent(doubt -> warnings.add("--color: " + doubt));
        for (String option : List.of("--view", "--azimuth", "--elevation", "--orthographic")) {
            if (camera != null && given().contains(option)) {
                warnings.add(option + " has no effect beside --camera");
            }
        }
        return warnings;
    }

    /** The names of those of these options that are on the command line. */
    List<String> given() {
        List<String> given = new ArrayList<>();
        for (OptionSpec option : own.options()) {
            if (!option.originalStringValues().isEmpty()) {
                given.add(option.longestName());
            }
        }
        return given;
    }
}
