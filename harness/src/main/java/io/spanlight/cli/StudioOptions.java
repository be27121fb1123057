package io.spanlight.cli;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.scenefile.Studio;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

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
            converter = Converters.ToNumber.class,
            description = "Above the horizon, from -90 to 90.")
    private @Nullable Double elevation;

    @Option(
            names = "--up",
            paramLabel = "AXIS",
            converter = Converters.ToAxis.class,
            description = "x, y, z, -x, -y or -z (z for STL, else y).")
    private @Nullable Vec3 up;

    @Option(names = "--orthographic", description = "No perspective.")
    private boolean orthographic;

    @Option(
            names = "--zoom",
            paramLabel = "FACTOR",
            converter = Converters.ToNumber.class,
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

    Studio studio() {
        Studio studio =
                Studio.DEFAULT.withOrthographic(orthographic).withUnlit(unlit).withGroundShadow(groundShadow);
        if (view != null) {
            studio = studio.withAzimuth(view.azimuth).withElevation(view.elevation);
        }
        studio = azimuth == null ? studio : studio.withAzimuth(azimuth);
        studio = elevation == null ? studio : studio.withElevation(elevation);
        studio = up == null ? studio : studio.withUp(up);
        studio = zoom == null ? studio : studio.withZoom(zoom);
        return color == null ? studio : studio.withColor(color);
    }
}
