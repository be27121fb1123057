package io.spanlight.cli;

import io.spanlight.Limits;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.bake.LightMap;
import io.spanlight.input.internal.Text;
import io.spanlight.model.studio.Pen;
import io.spanlight.model.studio.Settings;
import io.spanlight.render.Environment;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. Whatever they refuse is wrong usage. */
final class Converters {
    private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

    record Size(int width, int height) {}

    record Region(int x, int y, Size size) {}

    record Background(Rgb color, boolean transparent, boolean environment) {}

    /** A file, or else a built-in environment or none. */
    record Surroundings(@Nullable Path file, @Nullable Environment builtIn) {}

    private Converters() {}

    static final class ToSize implements ITypeConverter<Size> {
        @Override
        public Size convert(String text) {
            String[] sides = text.split("[xX×,]", -1);
            if (sides.length != 2) {
                throw expected("WIDTHxHEIGHT, such as 1920x1080", text);
            }
            return new Size(whole(sides[0], 1, Limits.MAX_SIDE), whole(sides[1], 1, Limits.MAX_SIDE));
        }
    }

    static final class ToRegion implements ITypeConverter<Region> {
        @Override
        public Region convert(String text) {
            String[] parts = text.split("\\+", -1);
            if (parts.length != 3) {
                throw expected("WIDTHxHEIGHT+LEFT+TOP, such as 512x512+1024+0", text);
            }
            return new Region(
                    whole(parts[1], 0, Limits.MAX_SIDE),
                    whole(parts[2], 0, Limits.MAX_SIDE),
                    new ToSize().convert(parts[0]));
        }
    }

    static final class ToColor implements ITypeConverter<Rgb> {
        @Override
        public Rgb convert(String text) {
            String color = text.toLowerCase(Locale.ROOT).replaceAll("[\\[\\]\\s]", "");
            // A shell takes an unquoted # for a comment, so it may be left out.
            if (color.matches("#?\\p{XDigit}{6}")) {
                return Rgb.fromSrgb(Integer.parseInt(color.substring(color.length() - 6), 16));
            } else if (color.equals("white") || color.equals("black")) {
                return color.equals("white") ? Rgb.WHITE : Rgb.BLACK;
            } else if (color.matches(NUMBER + "(," + NUMBER + "," + NUMBER + ")?")) {
                String[] rgb = color.split(",", -1);
                return new Rgb(channel(rgb[0]), channel(rgb[rgb.length / 2]), channel(rgb[rgb.length - 1]));
            }
            throw expected("#rrggbb, white, black, or linear R,G,B or one number", text);
        }

        private static double channel(String text) {
            return number(text, 0, 1_000_000);
        }
    }

    static final class ToBackground implements ITypeConverter<Background> {
        @Override
        public Background convert(String text) {
            boolean transparent = text.equalsIgnoreCase("transparent");
            boolean environment = text.equalsIgnoreCase("environment");
            Rgb color = transparent || environment ? Rgb.BLACK : new ToColor().convert(text);
            return new Background(color, transparent, environment);
        }
    }

    static final class ToSurroundings implements ITypeConverter<Surroundings> {
        @Override
        public Surroundings convert(String text) {
            if (text.equalsIgnoreCase("studio") || text.equalsIgnoreCase("none")) {
                return new Surroundings(null, text.equalsIgnoreCase("none") ? null : Environment.studio());
            } else if (text.matches("(?i)#.*|\\p{XDigit}{6}|white|black|[-+\\d.,e\\[\\]\\s]*")) {
                return new Surroundings(null, Environment.of(new ToColor().convert(text)));
            }
            return new Surroundings(Path.of(text), null);
        }
    }

    /** NaN stands for "auto". */
    static final class ToDistance implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return text.equalsIgnoreCase("auto") ? Double.NaN : number(text, 0, 1e30);
        }
    }

    /** Keeps an option whose distance may be left out from taking the input that follows it. */
    static final class OnlyDistance implements IParameterPreprocessor {
        @Override
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            boolean attached = !" ".equals(info.get("separator"));
            if (!attached && (rest.isEmpty() || !rest.peek().matches("(?i)auto|" + NUMBER))) {
                rest.push("auto");
            }
            return false;
        }
    }

    static final class ToAmount implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, 0, 1_000_000);
        }
    }

    static final class ToOutline implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, 0, 1024);
        }
    }

    static final class ToBounces implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 0, Limits.MAX_BOUNCES);
        }
    }

    static final class ToSamples implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, Limits.MAX_SAMPLES);
        }
    }

    static final class ToResolution implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 16, LightMap.MAX_RESOLUTION);
        }
    }

    static final class ToSeed implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 0, Integer.MAX_VALUE);
        }
    }

    static final class ToAxis implements ITypeConverter<Vec3> {
        @Override
        public Vec3 convert(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "x", "+x" -> new Vec3(1, 0, 0);
                case "y", "+y" -> new Vec3(0, 1, 0);
                case "z", "+z" -> new Vec3(0, 0, 1);
                case "-x" -> new Vec3(-1, 0, 0);
                case "-y" -> new Vec3(0, -1, 0);
                case "-z" -> new Vec3(0, 0, -1);
                default -> throw expected("x, y, z, -x, -y or -z", text);
            };
        }
    }

    static final class ToAntialias implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return switch (text) {
                case "1", "2", "4" -> Integer.valueOf(text);
                default -> throw expected("1, 2 or 4", text);
            };
        }
    }

    static final class ToCount implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, 1_000_000);
        }
    }

    static final class ToThreads implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, Limits.MAX_THREADS);
        }
    }

    static final class ToNumber implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, -1_000_000, 1_000_000);
        }
    }

    static final class ToElevation implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, -90, 90);
        }
    }

    static final class ToWidth implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, Pen.LEAST_WIDTH, Pen.MOST_WIDTH);
        }
    }

    static final class ToZoom implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, Settings.LEAST_ZOOM, Settings.MOST_ZOOM);
        }
    }

    private static int whole(String text, int least, int most) {
        double value = text.strip().matches("\\d+") ? Double.parseDouble(text) : -1;
        if (value < least || value > most) {
            throw expected("a whole number from " + least + " to the limit of " + most, text);
        }
        return (int) value;
    }

    private static double number(String text, double least, double most) {
        double value = text.matches(NUMBER) ? Double.parseDouble(text) : Double.NaN;
        if (!(value >= least && value <= most)) {
            throw expected("a number from " + Text.plain(least) + " to " + Text.plain(most), text);
        }
        return value;
    }

    private static TypeConversionException expected(String form, String text) {
        return new TypeConversionException("expected " + form + ", found '" + text + "'");
    }
}
