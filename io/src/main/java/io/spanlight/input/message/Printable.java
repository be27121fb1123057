package io.spanlight.input.message;

/** Makes a file's own text safe to print. */
public final class Printable {
    private Printable() {}

    /** Replaces whatever could break the line or steer a terminal. */
    public static String of(String text) {
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int type = Character.getType(c);
            boolean steers = type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR;
            line.append(steers ? '?' : c);
        }
        return line.toString();
    }
}
