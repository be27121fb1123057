package io.spanlight.model.text;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;

/**
 * Streams lines of words and numbers from UTF-8 bytes, allocating nothing for ordinary tokens.
 *
 * <p>The current line is always whole in the buffer and ends in a line break, which stops every
 * scanning loop. That is why none of them tests for the buffer's end.
 */
public final class Tokenizer {
    private static final int LONGEST_LINE = 1 << 28;

    private final String file;
    private final InputStream in;
    private byte[] buffer = new byte[1 << 16];
    private int at = -1;
    private int wholeLinesEnd;
    private int filled;
    private long line;
    private boolean loneReturn;
    private boolean unfinished;

    /** Starts before the first line. The caller closes the stream. */
    public Tokenizer(String file, InputStream in) {
        this.file = file;
        this.in = in;
    }

    /** Drops the rest of this line and goes to the next; false at the end of the file. */
    public boolean nextLine() throws IOException {
        int i = at;
        boolean afterReturn = false;
        if (i >= 0) {
            byte[] b = buffer;
            while (b[i] != '\n' && b[i] != '\r') {
                i++;
            }
            afterReturn = b[i] == '\r';
        }
        if (!moveTo(i + 1)) {
            return false;
        }
        loneReturn = afterReturn && buffer[at] != '\n';
        if (afterReturn && !loneReturn && !moveTo(at + 1)) {
            return false;
        }
        line++;
        return true;
    }

    /** Goes to the next token on this line; false if there is none, or only a comment. */
    public boolean hasToken() throws IOException {
        byte[] b = buffer;
        int i = at;
        while (b[i] == ' ') {
            i++;
        }
        at = i;
        byte c = b[i];
        return (c > '#' && c != '\\') || (c != '\n' && hasTokenAfterRareSpace());
    }

    /** Goes to the next token on this line or a later one; false at the end of the file. */
    public boolean seekToken() throws IOException {
        while (at < 0 || !hasToken()) {
            if (!nextLine()) {
                return false;
            }
        }
        return true;
    }

    /** Takes the token here if it is {@code keyword}, given in lower case, in any letter case. */
    public boolean take(String keyword) {
        byte[] b = buffer;
        int i = at;
        for (int k = 0; k < keyword.length(); k++, i++) {
            int c = b[i];
            if ((c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c) != keyword.charAt(k)) {
                return false;
            }
        }
        if (!endsToken(i)) {
            return false;
        }
        at = i;
        return true;
    }

    /** Takes the very next byte if it is {@code c}. */
    public boolean take(char c) {
        boolean found = buffer[at] == c;
        at += found ? 1 : 0;
        return found;
    }

    /** Whether the token being read has ended. */
    public boolean atTokenEnd() {
        return endsToken(at);
    }

    /** Takes the next token on this line; empty if there is none. */
    public String word() throws IOException {
        if (!hasToken()) {
            return "";
        }
        int start = at;
        do {
            at++;
        } while (!endsToken(at));
        return Text.narrow(buffer, start, at - start);
    }

    /** Takes what is left of this line, a comment included, without the space around it. */
    public String rest() {
        int start = at;
        while (buffer[at] != '\n' && buffer[at] != '\r') {
            at++;
        }
        return Text.narrow(buffer, start, at - start).replace('\u00A0', ' ').strip();
    }

    /** As {@link #rest}, with the lines that backslashes join to this one. One in a comment joins nothing. */
    public String continuedRest() throws IOException {
        StringBuilder whole = new StringBuilder();
        String part = rest();
        while (part.endsWith("\\") && !(" " + part).contains(" # ")) {
            whole.append(part.substring(0, part.length() - 1).strip()).append(' ');
            part = nextLine() ? rest() : "";
        }
        return whole.append(part).toString().strip();
    }

    /** Passes over the tokens left on this line, and on the lines that backslashes join to it. */
    public void skipTokens() throws IOException {
        while (hasToken()) {
            do {
                at++;
            } while (!endsToken(at));
        }
    }

    /** Takes the next token on this line as a number, which may be NaN or infinite. */
    public double number() throws IOException {
        if (!hasToken()) {
            throw error("a number is missing");
        }
        byte[] b = buffer;
        int i = at;
        boolean negative = b[i] == '-';
        i += negative ? 1 : 0;
        int first = i;
        long mantissa = 0;
        int c;
        for (; (c = b[i] - '0') >= 0 && c <= 9; i++) {
            mantissa = mantissa * 10 + c;
        }
        int digits = i - first;
        int exponent = 0;
        if (b[i] == '.' || b[i] == ',') {
            int point = ++i;
            for (; (c = b[i] - '0') >= 0 && c <= 9; i++) {
                mantissa = mantissa * 10 + c;
            }
            digits += i - point;
            exponent = point - i;
        }
        if ((b[i] | 0x20) == 'e' && (b[i + 1] == '-' || b[i + 1] == '+') && isDigit(b[i + 2])) {
            int sign = b[i + 1] == '-' ? -1 : 1;
            int power = 0;
            for (i += 2; isDigit(b[i]) && power < 1000; i++) {
                power = power * 10 + b[i] - '0';
            }
            exponent += sign * power;
        }
        if (digits == 0 || !Decimals.fits(digits, exponent) || !endsToken(i)) {
            return rareNumber();
        }
        at = i;
        double value = Decimals.scale(mantissa, exponent);
        return negative ? -value : value;
    }

    /** Takes a number that a float can hold. */
    public double finiteNumber() throws IOException {
        double value = number();
        if (!(Math.abs(value) <= Float.MAX_VALUE)) {
            throw error("expected a finite number below 3.4e38, found " + value);
        }
        return value;
    }

    /** Takes a whole number that starts right here, and may be followed by anything. */
    public int integer() throws IOException {
        byte[] b = buffer;
        int i = at;
        boolean negative = b[i] == '-';
        i += negative || b[i] == '+' ? 1 : 0;
        int first = i;
        long value = 0;
        for (int c; (c = b[i] - '0') >= 0 && c <= 9 && value <= Integer.MAX_VALUE; i++) {
            value = value * 10 + c;
        }
        if (i == first || value > Integer.MAX_VALUE) {
            throw unexpected("an index");
        }
        at = i;
        return (int) (negative ? -value : value);
    }

    /**
     * Hands over the bytes that follow this line, and ends this tokenizer's use. A line feed after a
     * carriage return belongs to the line, unless the line before ended in a lone carriage return.
     */
    public InputStream bytesAfterLine() throws IOException {
        while (buffer[at] != '\n' && buffer[at] != '\r') {
            at++;
        }
        PushbackInputStream bytes = new PushbackInputStream(
                new SequenceInputStream(new ByteArrayInputStream(buffer, at + 1, filled - at - 1), in));
        int next = buffer[at] == '\r' && !loneReturn ? bytes.read() : -1;
        if (next >= 0 && next != '\n') {
            bytes.unread(next);
        }
        return bytes;
    }

    /** Whether the file ends within this line, with no line break. */
    public boolean isUnfinishedLine() {
        return unfinished;
    }

    /** The number of the current line, from 1. */
    public long line() {
        return line;
    }

    /** An error on the current line. */
    public InputException error(String problem) {
        return new InputException(file, "line " + line, problem);
    }

    /** An error that quotes the token here. */
    public InputException unexpected(String expected) throws IOException {
        String found = endsToken(at) ? "" : word();
        return error("expected " + expected + ", found " + (found.isEmpty() ? "nothing" : Text.quote(found)));
    }

    private double rareNumber() throws IOException {
        String word = word();
        try {
            return Decimals.parse(word);
        } catch (NumberFormatException e) {
            InputException error = error("expected a number, found " + Text.quote(word));
            error.initCause(e);
            throw error;
        }
    }

    private boolean hasTokenAfterRareSpace() throws IOException {
        while (true) {
            byte c = buffer[at];
            if (c == '\n' || c == '\r' || c == '#') {
                return false;
            } else if (c > 0 && c <= ' ') {
                at++;
            } else if (wideSpace(at) > 0) {
                at += wideSpace(at);
            } else if (!continuesLine(at)) {
                return true;
            } else if (!nextLine()) {
                return false;
            }
        }
    }

    private boolean endsToken(int i) {
        byte c = buffer[i];
        return (c > 0 && c <= ' ') || (c != '/' && endsTokenRarely(i));
    }

    private boolean endsTokenRarely(int i) {
        if (buffer[i] == '#') {
            // Not a comment in "1.#IND", which is how Microsoft's C library prints NaN.
            return i == 0 || (buffer[i - 1] != '.' && buffer[i - 1] != ',');
        }
        return wideSpace(i) > 0 || continuesLine(i);
    }

    private boolean continuesLine(int i) {
        if (buffer[i] != '\\') {
            return false;
        }
        int next = i + 1;
        while (buffer[next] == ' ' || buffer[next] == '\t') {
            next++;
        }
        return buffer[next] == '\n' || buffer[next] == '\r';
    }

    /** The length of a no-break space, or of the byte-order mark that joining two files leaves. */
    private int wideSpace(int i) {
        byte[] b = buffer;
        if (b[i] == (byte) 0xC2 && b[i + 1] == (byte) 0xA0) {
            return 2;
        }
        return b[i] == (byte) 0xEF && b[i + 1] == (byte) 0xBB && b[i + 2] == (byte) 0xBF ? 3 : 0;
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
    }

    private boolean moveTo(int lineStart) throws IOException {
        at = lineStart;
        return lineStart < wholeLinesEnd || refill();
    }

    private boolean refill() throws IOException {
        filled -= wholeLinesEnd;
        System.arraycopy(buffer, wholeLinesEnd, buffer, 0, filled);
        at = 0;
        wholeLinesEnd = 0;
        while (wholeLinesEnd == 0) {
            if (filled == buffer.length) {
                if (filled >= LONGEST_LINE) {
                    throw new InputException(file, "line " + (line + 1), "longer than the limit of 256 MB");
                }
                buffer = Arrays.copyOf(buffer, 2 * filled);
            }
            int count = in.read(buffer, filled, Math.min(buffer.length - filled, 1 << 16));
            if (count < 0) {
                return endLastLine();
            }
            for (int i = filled + count; i > filled && wholeLinesEnd == 0; i--) {
                wholeLinesEnd = buffer[i - 1] == '\n' || buffer[i - 1] == '\r' ? i : 0;
            }
            filled += count;
        }
        return true;
    }

    private boolean endLastLine() {
        // Some writers pad the file with zeros.
        while (filled > 0 && buffer[filled - 1] == 0) {
            filled--;
        }
        unfinished = filled > 0;
        buffer[filled++] = '\n';
        wholeLinesEnd = filled;
        return unfinished;
    }
}
