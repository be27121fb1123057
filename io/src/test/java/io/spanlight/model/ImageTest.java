package io.spanlight.model;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.image.TextureReader;
import io.spanlight.image.decode.ImageFile;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageTest {
    private static final HexFormat HEX = HexFormat.of();

    /** Two pixels each: colour type, depth, the row, palette, transparency, and what they mean. */
    @ParameterizedTest
    @CsvSource({
        "0,8,4080,'','',ff404040ff808080",
        "0,1,40,'','',ff000000ffffffff",
        "0,2,60,'',0002,ff55555500aaaaaa",
        "0,4,8f,'','',ff888888ffffffff",
        "0,16,4040ffff,'',ffff,ff40404000ffffff",
        "4,8,40801020,'','',8040404020101010",
        "2,8,010203040506,'',000400050006,ff01020300040506",
        "2,16,010102020303808000000000,'','',ff010203ff800000",
        "3,2,40,ff00000080ff,7f,ff0080ff7fff0000",
        "6,8,0102030405060708,'','',0401020308050607"
    })
    void everyKindOfPng(int type, int depth, String row, String palette, String clear, String argb) throws IOException {
        int[] pixels = decode(png(2, 1, type, depth, HEX.parseHex("00" + row), palette, clear));
        assertThat(HEX.toHexDigits(pixels[0]) + HEX.toHexDigits(pixels[1])).isEqualTo(argb);
    }

    @ParameterizedTest
    @CsvSource({"2,3", "3,1", "6,4"})
    void everyFilterGivesWhatTheJdkDoes(int type, int channels) throws IOException {
        Random random = new Random(type);
        byte[] rows = new byte[20 * (1 + 30 * channels)];
        byte[] palette = new byte[type == 3 ? 768 : 0];
        random.nextBytes(rows);
        random.nextBytes(palette);
        for (int y = 0; y < 20; y++) {
            rows[y * (1 + 30 * channels)] = (byte) (4 - y % 5);
        }
        byte[] file = png(30, 20, type, 8, rows, HEX.formatHex(palette), type == 3 ? "00407f" : "");
        assertThat(decode(file))
                .isEqualTo(ImageIO.read(new ByteArrayInputStream(file)).getRGB(0, 0, 30, 20, null, 0, 30));
        rows[0] = 5;
        assertRefused(png(30, 20, type, 8, rows, HEX.formatHex(palette), ""), "unknown filter 5");
    }

    /** The samples as stored, Adobe's transform or -1 for no marker, and the colour. */
    @ParameterizedTest
    @CsvSource({
        "40,-1,404040",
        "4c55ff,-1,ff0000",
        "ff8000,0,ff8000",
        "ff8000ff,0,ff8000",
        "ffffff40,0,404040",
        "4c55ff80,2,008080"
    })
    void everyKindOfJpeg(String samples, int transform, String rgb) throws IOException {
        int pixel = decode(jpeg(HEX.parseHex(samples), transform))[0];
        for (int shift = 0; shift < 24; shift += 8) {
            assertThat(pixel >> shift & 0xFF).isCloseTo(Integer.parseInt(rgb, 16) >> shift & 0xFF, within(2));
        }
    }

    @Test
    void jfifOutranksAnAdobeMarker() throws IOException {
        byte[] red = jpeg(HEX.parseHex("4c55ff"), 0);
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        both.writeBytes(HEX.parseHex("ffd8ffe000104a46494600010100000100010000"));
        both.write(red, 2, red.length - 2);
        int pixel = decode(both.toByteArray())[0];
        assertThat(pixel >> 16 & 0xFF).isGreaterThan(252);
        assertThat(pixel & 0xFCFC).isZero();
    }

    @Test
    void bombsAndDamageAreRefused() throws IOException {
        assertRefused(png(16_385, 1, 0, 1, new byte[2050], "", ""), "limit of 16,384");
        assertRefused(png(-1, 1, 0, 8, new byte[2], "", ""), "4294967295 x 1 pixels is over the limit");
        assertRefused(png(16_384, 16_384, 6, 8, new byte[2], "", ""), "cannot hold 16384 x 16384");
        assertRefused(png(2, 2, 0, 8, new byte[3], "", ""), "damaged");
        byte[] png = Models.quadrants();
        assertRefused(Arrays.copyOf(png, png.length - 20), "cut short");
        png[png.length - 20]++;
        assertRefused(png, "checksum");
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB), "jpeg", jpeg);
        assertRefused(Arrays.copyOf(jpeg.toByteArray(), jpeg.size() - 200), "cut short");
        assertRefused("DDS |".getBytes(US_ASCII), "not a PNG, JPEG, WebP, TGA, BMP, TIFF or GIF image");
    }

    static byte[] png(int width, int height, int type, int depth, byte[] rows, String palette, String clear)
            throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream deflater = new DeflaterOutputStream(packed)) {
            deflater.write(rows);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(HEX.parseHex("89504e470d0a1a0a"));
        chunk(
                out,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) depth)
                        .put((byte) type)
                        .array());
        chunk(out, "PLTE", HEX.parseHex(palette));
        chunk(out, "tRNS", HEX.parseHex(clear));
        chunk(out, "IDAT", packed.toByteArray());
        out.writeBytes(HEX.parseHex("0000000049454e44ae426082"));
        return out.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream out, String type, byte[] data) {
        if (data.length > 0) {
            ByteBuffer chunk = ByteBuffer.allocate(12 + data.length)
                    .putInt(data.length)
                    .put(type.getBytes(US_ASCII))
                    .put(data);
            CRC32 checksum = new CRC32();
            checksum.update(chunk.array(), 4, 4 + data.length);
            out.writeBytes(chunk.putInt((int) checksum.getValue()).array());
        }
    }

    private static byte[] jpeg(byte[] samples, int transform) throws IOException {
        WritableRaster raster = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 1, 1, samples.length, null);
        raster.setDataElements(0, 0, samples);
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(plain)) {
            writer.setOutput(stream);
            writer.write(new IIOImage(raster, null, null));
        }
        String adobe = transform < 0 ? "" : "ffee000e41646f62650064000000000" + transform;
        return HEX.parseHex("ffd8" + adobe + HEX.formatHex(plain.toByteArray()).substring(4));
    }

    private static int[] decode(byte[] file) throws IOException {
        return ImageFile.open(new Source("image", file)).decode().argb();
    }

    private static void assertRefused(byte[] file, String words) {
        assertThatThrownBy(() -> TextureReader.create().readSrgb(file, "image"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("image: ")
                .hasMessageContaining(words);
    }
}
