package io.spanlight.model.obj;

import io.spanlight.model.text.Decimals;
import io.spanlight.model.text.Tokenizer;
import io.spanlight.render.Texture;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A map statement of an MTL file: options, then a file name that may have spaces in it. */
final class MtlMap {
    private static final Pattern EXTENSION_THEN_DASH = Pattern.compile("\\.\\w++\"?(?= ++-)");

    final String place;
    private final double[] offset = {0, 0, 0};
    private final double[] scale = {1, 1, 1};
    private final double[] bumpScale = {1};
    private boolean clamp;
    private char channel = 'm';
    private String rest;
    private String file = "";

    private MtlMap(String rest, String place) {
        this.rest = rest;
        this.place = place;
    }

    static MtlMap read(Tokenizer in) throws IOException {
        MtlMap map = new MtlMap(MtlReader.name(in.continuedRest()), "line " + in.line());
        map.options();
        map.file = map.rest;
        // A few exporters put the options last.
        Matcher name = EXTENSION_THEN_DASH.matcher(map.file);
        if (name.find()) {
            map.rest = map.file.substring(name.end()).stripLeading() + " ";
            map.options();
            if (map.rest.isEmpty()) {
                map.file = map.file.substring(0, name.end());
            }
        }
        return map;
    }

    private void options() {
        // There are a dozen options; the bound keeps an endless line from being copied for each word.
        int options = 0;
        while (options < 32 && option()) {
            options++;
        }
    }

    String file() {
        return MtlReader.name(file);
    }

    double bumpScale() {
        return bumpScale[0];
    }

    /** The letter of the channel that a mask is read from, which is m for the matte unless stated. */
    char channel() {
        return channel;
    }

    boolean isPlacedAs(MtlMap other) {
        return clamp == other.clamp
                && Arrays.equals(scale, 0, 2, other.scale, 0, 2)
                && Arrays.equals(offset, 0, 2, other.offset, 0, 2);
    }

    Texture place(Texture texture) {
        Texture.Wrap wrap = clamp ? Texture.Wrap.CLAMP : Texture.Wrap.REPEAT;
        return texture.withWrap(wrap, wrap).withUvTransform(scale[0], 0, offset[0], 0, scale[1], offset[1]);
    }

    private boolean option() {
        switch (peek().toLowerCase(Locale.ROOT)) {
            case "-o" -> numbers(offset);
            case "-s" -> numbers(scale);
            case "-t" -> numbers(new double[3]);
            case "-mm" -> numbers(new double[2]);
            case "-bm" -> numbers(bumpScale);
            case "-clamp" -> clamp = argument().equalsIgnoreCase("on");
            case "-imfchan" ->
                channel = (argument() + "m").toLowerCase(Locale.ROOT).charAt(0);
            case "-blendu", "-blendv", "-cc", "-boost", "-texres", "-type", "-colorspace" -> argument();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void numbers(double[] values) {
        take();
        for (int i = 0; i < values.length && Decimals.isFinite(peek()); i++) {
            values[i] = Decimals.parse(take());
        }
    }

    private String argument() {
        take();
        return take();
    }

    /** The next word, unless it is the last, which is always part of the file's name. */
    private String peek() {
        return rest.substring(0, Math.max(0, rest.indexOf(' ')));
    }

    private String take() {
        String word = peek();
        rest = rest.substring(word.length()).stripLeading();
        return word;
    }
}
