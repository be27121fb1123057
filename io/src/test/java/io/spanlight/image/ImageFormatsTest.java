package io.spanlight.image;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.image.decode.ImageFile;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageFormatsTest {
    private static final HexFormat HEX = HexFormat.of();

    /** From libwebp's encoder: the two pixels ff010203 and 80c86432. */
    private static final String LOSSLESS = chunk("VP8L", "2f010000100f7001b13d26c8b60d6d3bd01ff81fec870a44f43f00");

    /** From the same: 2 by 2 pixels of c86432. */
    private static final String LOSSY = chunk(
            "VP8 ",
            "5002009d012a0200020000000025a00274ba01f801fa01fc00079000feedcedfff920f5e4f3f3ff2423ffed49faf3072bffb4c800000");

    /** Two by two pixels: image type, depth, descriptor, what follows the header, and the pixels from the top left. */
    @ParameterizedTest
    @CsvSource({
        "3,8,0,01020304,ff030303 ff040404 ff010101 ff020202",
        "3,8,16,01020304,ff040404 ff030303 ff020202 ff010101",
        "3,8,32,01020304,ff010101 ff020202 ff030303 ff040404",
        "3,8,48,01020304,ff020202 ff010101 ff040404 ff030303",
        "11,16,40,824080000506,80404040 80404040 80404040 06050505",
        "2,15,32,007ce0031f001042,ffff0000 ff00ff00 ff0000ff ff848484",
        "2,16,32,00fce0031f001042,ffff0000 ff00ff00 ff0000ff ff848484",
        "2,16,33,00fce0031f801042,ffff0000 0000ff00 ff0000ff 00848484",
        "10,24,32,0101020304050681070809,ff030201 ff060504 ff090807 ff090807",
        "10,32,40,8301020304,04030201 04030201 04030201 04030201",
        "10,32,40,8301020300,ff030201 ff030201 ff030201 ff030201",
        "1,8,32,01020304050605060605,ff030201 ff060504 ff060504 ff030201",
        "9,16,32,010203040506820600000500,ff060504 ff060504 ff060504 ff030201"
    })
    void everyKindOfTga(int type, int depth, int descriptor, String data, String pixels) throws IOException {
        assertThat(pixels(tga(type, 2, depth, descriptor, data))).isEqualTo(pixels);
    }

    @ParameterizedTest
    @CsvSource({"bmp,1", "bmp,5", "bmp,13", "gif,13", "tiff,1", "tiff,2", "tiff,3", "tiff,13"})
    void coloursComeBackFromTheJdksFormats(String format, int type) throws IOException {
        BufferedImage image = new BufferedImage(2, 2, type);
        image.setRGB(0, 0, 2, 2, new int[] {0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0xFF336699}, 0, 2);
        assertThat(pixels(encode(image, format))).isEqualTo("ffff0000 ff00ff00 ff0000ff ff336699");
    }

    @ParameterizedTest
    @CsvSource({"bmp,10,64", "tiff,10,64", "tiff,11,16448"})
    void greyIsNotBrightened(String format, int type, int level) throws IOException {
        BufferedImage image = new BufferedImage(1, 1, type);
        image.getRaster().setSample(0, 0, 0, level);
        assertThat(pixels(encode(image, format))).isEqualTo("ff404040");
    }

    /** The JDK's writer interlaces. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 9})
    void anInterlacedGifKeepsItsRows(int height) throws IOException {
        int[] rows = new int[height];
        Arrays.setAll(rows, y -> 0xFF000000 | y / 6 * 0x3300 | y % 6 * 0x33);
        BufferedImage image = new BufferedImage(1, height, BufferedImage.TYPE_BYTE_INDEXED);
        image.setRGB(0, 0, 1, height, rows, 0, 1);
        assertThat(decode(encode(image, "gif"))).isEqualTo(rows);
    }

    @Test
    void aGifsFrameLiesOnItsCanvas() throws IOException {
        String canvas = "474946383961" + "02000100800000" + "102030000000";
        assertThat(pixels(HEX.parseHex(canvas + "2c010000000100010000" + "0202440100" + "3b")))
                .isEqualTo("00000000 ff102030");
    }

    @Test
    void losslessWebpIsExactWhateverItsProfile() throws IOException {
        assertThat(pixels(webp(LOSSLESS))).isEqualTo("ff010203 80c86432");
        assertThat(pixels(webp(chunk("VP8X", "30000000010000000000") + chunk("ICCP", "010203") + LOSSLESS)))
                .isEqualTo("ff010203 80c86432");
    }

    @Test
    void anAnimatedWebpGivesItsFirstFrame() throws IOException {
        String frame = chunk("ANMF", "010000000000010000000000" + "64000000" + LOSSLESS);
        assertThat(pixels(webp(chunk("VP8X", "12000000030000000000") + chunk("ANIM", "000000000000") + frame)))
                .isEqualTo("00000000 00000000 ff010203 80c86432");
    }

    /** The residuals are 10, 20, 30 and 40, under each filter of RFC 9649. */
    @ParameterizedTest
    @CsvSource({"00,10,20,30,40", "04,10,30,40,80", "08,10,30,40,70", "0c,10,30,40,100"})
    void lossyWebpWithUncompressedAlpha(String filter, int a, int b, int c, int d) throws IOException {
        int[] argb = decode(webp(chunk("VP8X", "10000000010000010000") + chunk("ALPH", filter + "0a141e28") + LOSSY));
        assertThat(Arrays.stream(argb).map(pixel -> pixel >>> 24)).containsExactly(a, b, c, d);
        for (int shift = 0; shift < 24; shift += 8) {
            assertThat(argb[0] >> shift & 0xFF).isCloseTo(0xC86432 >> shift & 0xFF, within(2));
        }
    }

    @Test
    void aFlatWebpMayBeTiny() throws IOException {
        String data = "2fffc3ff000750b22257a6ff018140b2bff90445f43fe33ffff9cf7ffef39ffffce73ffff9cf7ffef39ffffce73f"
                + "fff9cf7ffef39ffffce73ffff9cf7ffef39ffffcdf";
        int[] argb = decode(webp(chunk("VP8L", data)));
        assertThat(argb.length).isEqualTo(1024 * 1024);
        assertThat(Arrays.stream(argb).distinct()).containsExactly(0xFFC86432);
    }

    /** Each segment's number and count. */
    @ParameterizedTest
    @ValueSource(strings = {"0102", "0100", "0001", "0101 0101", "0202 0202"})
    void aFaultyJpegProfileGivesAWarning(String segments) throws IOException {
        List<String> warnings = new ArrayList<>();
        assertThat(decode(jpegWithProfile(segments), warnings)).containsExactly(0xFF000000);
        assertThat(warnings).containsExactly("image: its colour profile is faulty, and is ignored");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0101", "0202 0102"})
    void aWholeJpegProfileGivesNone(String segments) throws IOException {
        List<String> warnings = new ArrayList<>();
        assertThat(decode(jpegWithProfile(segments), warnings)).containsExactly(0xFF000000);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bmp", "gif", "tiff"})
    void aFileThatIsCutShortIsRefused(String format) throws IOException {
        byte[] whole = encode(new BufferedImage(64, 64, BufferedImage.TYPE_3BYTE_BGR), format);
        assertRefused(Arrays.copyOf(whole, whole.length / 2), "damaged");
        assertRefused(Arrays.copyOf(whole, 9), "damaged");
    }

    /** Its alpha channel declares thousands of Huffman codes, and then ends. */
    @Test
    void aWebpIsNotDecodedBeyondItsEnd() {
        assertRefused(
                HEX.parseHex(
                        "524946466601000057454250565038580a000000100000002c0000240000414c50482a00000001993344f43fa03892a4"
                                + "640e27ffa0dde111310102824217ac2000272ae12049a0c84009acbdafec050056503820160100005008009d012a2d00"
                                + "25003e591e8c45a3a1a11e3efc00380584b6004e995ebbefca7f1c3f1cbe48a92fd37f09649bc0a0094417581748bc0c"
                                + "6194a3ea5e1b982d6ead5051514cde02dfe42800fefbe146dbc75f4bd611333ac86f5ffbea963f6df925b457267d57f9"
                                + "0f1544ef6bfd5ba63481533671fef73d1e26926c00eee5429cf1b8ebf09239708108b7c7beb1632959d3d8f80d7743f5"
                                + "cf8c557e5633863000213aa7da1c5e1b75de8fa35b730a51256a45bee04a37ecdc1bf3582ccf144e64a26efe69ad5a3c"
                                + "f358ba76c0e1004eb085eaf49e74978fffffff2c4542569dfe0903153dd9df0e0246b08972b64b75d3e4b947ba38eb95"
                                + "0c836704c9c6476e9f6acbe5303bb8bd69ec61d12de766de742106ffb400"),
                "a damaged WebP image: it is cut short");
    }

    @Test
    void bombsAndDamageAreRefused() throws IOException {
        assertRefused(tga(10, 16_385, 24, 0, "ff000000"), "limit of 16,384");
        assertRefused(tga(10, 16_384, 24, 0, "ff000000"), "cannot hold 16384 x 16384");
        assertRefused(tga(10, 2, 24, 0, "81000000"), "a damaged TGA image: it is cut short");
        assertRefused(tga(1, 2, 8, 0, "01020304050605060705"), "its palette has no colour 7");
        assertRefused(Arrays.copyOf(webp(LOSSY), 40), "a damaged WebP image: it is cut short");
        assertRefused(webp(chunk("VP8X", "00000000ffff00000000") + LOSSY), "65536 x 2 pixels is over the limit");
        byte[] bmp = encode(new BufferedImage(1, 1, BufferedImage.TYPE_3BYTE_BGR), "bmp");
        bmp[30] = 5;
        assertRefused(bmp, "wraps a JPEG or PNG");
    }

    /** A palette has two colours of 24 bits, numbered from 5. */
    private static byte[] tga(int type, int side, int depth, int descriptor, String data) {
        ByteBuffer out = ByteBuffer.allocate(19 + data.length() / 2).order(ByteOrder.LITTLE_ENDIAN);
        out.put((byte) 1).put((byte) (type % 8 == 1 ? 1 : 0)).put((byte) type).put(HEX.parseHex("050002001800000000"));
        out.putShort((short) side).putShort((short) side).put((byte) depth).put((byte) descriptor);
        return out.put((byte) '#').put(HEX.parseHex(data)).array();
    }

    private static byte[] jpegWithProfile(String segments) throws IOException {
        String plain = HEX.formatHex(encode(new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY), "jpeg"));
        StringBuilder file = new StringBuilder("ffd8");
        for (String numbers : segments.split(" ", -1)) {
            file.append("ffe20038" + ascii("ICC_PROFILE\0") + numbers + "00000028" + "00".repeat(32) + ascii("acsp"));
        }
        return HEX.parseHex(file + plain.substring(4));
    }

    private static byte[] webp(String chunks) {
        return HEX.parseHex(chunk("RIFF", ascii("WEBP") + chunks));
    }

    private static String chunk(String tag, String data) {
        int length = data.length() / 2;
        return ascii(tag) + HEX.toHexDigits(Integer.reverseBytes(length)) + data + "00".repeat(length % 2);
    }

    private static String ascii(String text) {
        return HEX.formatHex(text.getBytes(US_ASCII));
    }

    private static byte[] encode(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(ImageIO.write(image, format, out)).isTrue();
        return out.toByteArray();
    }

    private static String pixels(byte[] file) throws IOException {
        return Arrays.stream(decode(file)).mapToObj(HEX::toHexDigits).collect(Collectors.joining(" "));
    }

    private static int[] decode(byte[] file) throws IOException {
        return decode(file, new ArrayList<>());
    }

    private static int[] decode(byte[] file, List<String> warnings) throws IOException {
        return ImageFile.open(new Source("image", file))
                .warnTo(warning -> warnings.add(warning.getMessage()))
                .decode()
                .argb();
    }

    private static void assertRefused(byte[] file, String words) {
        assertThatThrownBy(() -> TextureReader.create().readSrgb(file, "image"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("image: ")
                .hasMessageContaining(words);
    }
}
