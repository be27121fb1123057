package io.spanlight.cli;

import io.spanlight.input.internal.FileNames;
import java.nio.file.Path;

/**
 * One input, and where its pictures go.
 *
 * @param picture the output of a plain render; numbered views and channels are named after it
 */
public record Job(Path input, Path picture) {
    /** The file for one of {@code count} turntable views, such as {@code part-007.png}. */
    Path numbered(int view, int count) {
        String number = Integer.toString(view);
        int digits = Math.max(3, Integer.toString(count - 1).length());
        String extension = isJpeg(picture) ? FileNames.extension(picture.toString()) : ".png";
        return FileNames.withEnding(picture, "-" + "0".repeat(digits - number.length()) + number + extension);
    }

    static boolean isJpeg(Path file) {
        return FileNames.hasExtension(file, ".jpg") || FileNames.hasExtension(file, ".jpeg");
    }
}
