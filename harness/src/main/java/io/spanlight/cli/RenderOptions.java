package io.spanlight.cli;

import io.spanlight.input.internal.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say which files each input gives, for {@code render} and for the Spark job. */
public final class RenderOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Mixin
    InputOptions input;

    @Option(
            names = "--turntable",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "N views once around, as numbered PNGs or one GIF.")
    int turntable;

    @Option(names = "--gif", description = "Turntables in a folder become GIFs.")
    boolean gif;

    @Option(names = "--jpeg", description = "Pictures in a folder become JPEGs.")
    boolean jpeg;

    @Option(
            names = "--turn-seconds",
            paramLabel = "S",
            converter = Converters.ToNumber.class,
            description = "How long a GIF takes to go round (4).")
    private double turnSeconds = 4;

    @Option(
            names = "--region",
            paramLabel = "WxH+X+Y",
            converter = Converters.ToRegion.class,
            description = "Only this rectangle, counted from the top left.")
    Converters.@Nullable Region region;

    @Option(
            names = "--channels",
            paramLabel = "NAME",
            split = ",",
            description = "Also write linear, depth, normals, ids, triangles or uvs, beside the picture.")
    Set<DataChannel> channels = EnumSet.noneOf(DataChannel.class);

    @Option(names = "--channel-format", paramLabel = "NAME", description = "exr or npy (exr).")
    DataChannel.Format channelFormat = DataChannel.Format.EXR;

    @Option(names = "--save-scene", paramLabel = "FILE", description = "Also save a model's scene as a .json to edit.")
    @Nullable
    Path sceneFile;

    @Option(
            names = "--repeat",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "Warm up, then time N frames.")
    int repeat;

    /** Refuses options that do not go together. */
    public void check() {
        require(!gif || turntable > 0, "a GIF needs --turntable N");
        require(!gif || !jpeg, "--jpeg does not go with a GIF");
        require(!gif || channels.isEmpty(), "--channels does not go with a GIF");
        require(gif || !given("--turn-seconds"), "--turn-seconds is for a GIF");
        require(!channels.isEmpty() || !given("--channel-format"), "--channel-format needs --channels");
        require(turnSeconds > 0, "--turn-seconds must be greater than 0");
        require(repeat == 0 || turntable == 0, "--repeat does not go with --turntable");
        require(sceneFile == null || FileNames.hasExtension(sceneFile, ".json"), "--save-scene needs a .json file");
    }

    /** Lets nothing outside {@code root} be read. */
    public void confine(Path root) {
        input.root = root;
    }

    /** Whether {@code --environment} names a file. */
    public boolean needsPanorama() {
        return input.picture.light.environmentFile() != null;
    }

    /** Stands for that file, which is then not opened. */
    public void use(@Nullable Panorama panorama) {
        input.picture.light.panorama = panorama;
    }

    /** The extension of the pictures that go to a folder. */
    public String extension() {
        return gif ? ".gif" : jpeg ? ".jpg" : ".png";
    }

    /** How many pictures, or frames of a GIF, each input gives. */
    int pictures() {
        return gif ? gifTiming().frames() : Math.max(1, turntable);
    }

    GifTiming gifTiming() {
        return GifTiming.of(turntable, turnSeconds);
    }

    /** The warnings that hold for every input. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(input.warnings());
        String timing = gif ? gifTiming().warning(turntable, turnSeconds) : null;
        if (timing != null) {
            warnings.add(timing);
        }
        return warnings;
    }

    private boolean given(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
    }

    private void require(boolean holds, String rule) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), rule);
        }
    }
}
