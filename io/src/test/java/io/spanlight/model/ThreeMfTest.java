package io.spanlight.model;

import static io.spanlight.model.Models.LOWER;
import static io.spanlight.model.Models.triangles;
import static io.spanlight.model.ThreeMf.ITEM;
import static io.spanlight.model.ThreeMf.ROOT;
import static io.spanlight.model.ThreeMf.TRIANGLE;
import static io.spanlight.model.ThreeMf.model;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Vec3;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThreeMfTest {
    @Test
    void isToldByItsContentAndHasZUp(@TempDir Path folder) throws IOException {
        Model model = ModelReader.create().read(Models.write(folder.resolve("a"), new ThreeMf(TRIANGLE, ITEM).bytes()));
        assertThat(triangles(model)).containsExactly(LOWER);
        assertThat(model.format()).isEqualTo("3mf");
        assertThat(model.up()).isEqualTo(new Vec3(0, 0, 1));
        assertThat(model.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"micron,0.001", "millimeter,1", "centimeter,10", "inch,25.4", "foot,304.8", "meter,1000"})
    void lengthsBecomeMillimetres(String unit, double size) throws IOException {
        String item = "<item objectid='1' transform='1 0 0 0 1 0 0 0 1 0 0 3'/>";
        Model model = new ThreeMf(model("unit='" + unit + "'", TRIANGLE, item)).read();
        assertThat(model.bounds().size().x()).isCloseTo(size, within(size * 1e-6));
        assertThat(model.bounds().center().z()).isCloseTo(3 * size, within(size * 1e-6));
    }

    @Test
    void componentsAreTransformedBeforeTheirItem() throws IOException {
        String turned = "<component objectid='1' transform='0 1 0 -1 0 0 0 0 1 5 0 0'/>";
        Model model = new ThreeMf(
                        TRIANGLE + assembly(2, turned + "<component objectid='1'/>"),
                        "<item objectid='2' transform='2 0 0 0 1 0 0 0 1 0 0 7'/>")
                .read();
        assertThat(triangles(model)).containsExactly("10 0 7, 10 1 7, 8 1 7", "0 0 7, 2 0 7, 2 1 7");
        assertThat(model.instances().getFirst().mesh())
                .isSameAs(model.instances().getLast().mesh());
    }

    /** A back face would be culled. */
    @Test
    void aMirroredObjectKeepsItsOutside() throws IOException {
        Model model = new ThreeMf(TRIANGLE, "<item objectid='1' transform='-1 0 0 0 1 0 0 0 1 0 0 0'/>").read();
        assertThat(Models.colorAt(model, -0.8, 0.2)).isNotZero();
    }

    @Test
    void eachPartHasItsOwnIds() throws IOException {
        String root = model(
                "requiredextensions='p'",
                assembly(1, "<component p:path='/3D/Objects/Big%20one.model' objectid='1'/>"),
                ITEM + "<item p:path='/3D/b.model' objectid='1'/>");
        Model model = new ThreeMf(root)
                .with("3d/objects/big one.model", model("unit='centimeter'", TRIANGLE, ITEM + ITEM))
                .with("3D/b.model", model("", TRIANGLE, "").getBytes(UTF_16))
                .read();
        assertThat(triangles(model)).containsExactly("0 0 0, 10 0 0, 10 10 0", LOWER);
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void anUnknownExtensionIsPassedOverWithAWarning() throws IOException {
        Model model = new ThreeMf(model("requiredextensions='v'", "<v:object id='1'/>" + TRIANGLE, ITEM)).read();
        assertThat(triangles(model)).containsExactly(LOWER);
        assertThat(model.warnings()).singleElement().asString().contains("urn:vendor");
    }

    @Test
    void aPrefixMayBeUndeclared() throws IOException {
        assertThat(triangles(new ThreeMf(TRIANGLE + "<ms:translucent/>", ITEM).read()))
                .containsExactly(LOWER);
    }

    @Test
    void aMeshThatStandsForSlicesGivesAWarning() throws IOException {
        Model model = new ThreeMf(ThreeMf.square("s:slicestackid='2'", "", ""), ITEM).read();
        assertThat(model.warnings()).singleElement().asString().contains("slices are left out");
    }

    @Test
    void anEmptyBuildDrawsEachObjectOnce() throws IOException {
        Model model = new ThreeMf(TRIANGLE + assembly(2, "<component objectid='1'/>"), "").read();
        assertThat(triangles(model)).containsExactly(LOWER);
        assertThat(model.warnings()).singleElement().asString().contains("build is empty");
    }

    @Test
    void aSlicersModifiersAreLeftOut() throws IOException {
        String volume = "<volume firstid='%d' lastid='%<d'><metadata key='volume_type' value='%s'/></volume>";
        String volumes = volume.formatted(0, "ModelPart") + volume.formatted(1, "SupportBlocker");
        ThreeMf prusa = new ThreeMf(ThreeMf.square("", "", ""), ITEM)
                .with("Metadata/Slic3r_PE_model.config", "<config><object id='1'>" + volumes + "</object></config>");
        assertThat(triangles(prusa.read())).containsExactly(LOWER);

        String both = assembly(3, "<component objectid='1'/><component objectid='2'/>");
        String parts = "<part id='1' subtype='normal_part'/><part id='2' subtype='negative_part'/>";
        Model bambu = new ThreeMf(TRIANGLE + TRIANGLE.replace("id='1'", "id='2'") + both, "<item objectid='3'/>")
                .with("Metadata/model_settings.config", "<config><object id='3'>" + parts + "</object></config>")
                .read();
        assertThat(triangles(bambu)).containsExactly(LOWER);
        assertThat(bambu.warnings()).singleElement().asString().contains("negative volumes");
    }

    @ParameterizedTest
    @CsvSource({"butt,1", "sphere,1.5"})
    void aBeamIsARodWithCaps(String cap, double length) throws IOException {
        String lattice = "<b:beamlattice radius='0.25' minlength='0' cap='" + cap
                + "'><b:beams><b:beam v1='0' v2='1'/></b:beams></b:beamlattice>";
        Model model = new ThreeMf("<object id='1'><mesh>" + ThreeMf.SQUARE + lattice + "</mesh></object>", ITEM).read();
        assertThat(model.bounds().size().minus(new Vec3(length, 0.5, 0.5)).length())
                .isLessThan(1e-6);
        float[] p = model.instances().getFirst().mesh().cornerPositions();
        for (int i = 0; i < p.length; i += 9) {
            Vec3 a = new Vec3(p[i], p[i + 1], p[i + 2]);
            Vec3 b = new Vec3(p[i + 3], p[i + 4], p[i + 5]).minus(a);
            Vec3 c = new Vec3(p[i + 6], p[i + 7], p[i + 8]).minus(a);
            assertThat(b.cross(c).dot(a.minus(new Vec3(0.5, 0, 0)))).isPositive();
        }
    }

    @Test
    void zip64IsRead() throws IOException {
        assertThat(triangles(Models.read("a.3mf", zip64(0)))).containsExactly(LOWER);
    }

    @Test
    void aPartThatUnfoldsTooFarIsRefusedByName() throws IOException {
        Models.assertRefused("a.3mf", zip64(1L << 40), "/3D/3dmodel.model", "unfolds to more than");
        byte[] liar = new ThreeMf(TRIANGLE + " ".repeat(1 << 20), ITEM).bytes();
        int entry = new String(liar, ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(liar).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, 1000);
        Models.assertRefused("a.3mf", liar, ROOT, "more than its stated size");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[<!ENTITY a 'a'><!ENTITY b '&a;&a;'>]", "SYSTEM 'absent.dtd'"})
    void aDtdIsRefused(String dtd) throws IOException {
        new ThreeMf("<!DOCTYPE model " + dtd + ">" + model("", TRIANGLE, ITEM)).assertRefused(ROOT, "DTD or entities");
    }

    @Test
    void componentsCannotMultiplyWithoutEnd() throws IOException {
        StringBuilder doubling = new StringBuilder(TRIANGLE + "<object id='101'/>");
        StringBuilder chain = new StringBuilder(TRIANGLE);
        for (int id = 2; id <= 1000; id++) {
            String component = "<component objectid='" + (id - 1) + "'/>";
            chain.append(assembly(id, component));
            doubling.append(id <= 50 || (id > 101 && id <= 150) ? assembly(id, component + component) : "");
        }
        new ThreeMf(doubling.toString(), "<item objectid='50'/>").assertRefused("200 million triangles");
        new ThreeMf(doubling.toString(), "<item objectid='150'/>").assertRefused("its components would take");
        new ThreeMf(chain.toString(), "<item objectid='1000'/>").assertRefused("for nested components");
        new ThreeMf(assembly(1, "<component objectid='1'/>"), ITEM).assertRefused("a cycle");
    }

    @Test
    void xmlThatOnlyWastesTimeIsRefused() throws IOException {
        StringBuilder names = new StringBuilder();
        for (int i = 0; i < 20_000; i++) {
            names.append("<a").append(i).append("/>");
        }
        new ThreeMf(names + TRIANGLE, ITEM).assertRefused("10,000 different names");
        new ThreeMf("<m:colorgroup/>".repeat(20_000) + TRIANGLE, ITEM).assertRefused("10,000 faults", "has no id");
        new ThreeMf("<a>".repeat(1000), ITEM).assertRefused("depth");
    }

    @Test
    void damageIsNamed() throws IOException {
        new ThreeMf(TRIANGLE.replace("v3='2'", "v3='4'"), ITEM).assertRefused(ROOT + ", line 2", "no vertex 4");
        new ThreeMf(TRIANGLE.replace("x='1'", "x='one'"), ITEM).assertRefused("x: expected a number");
        new ThreeMf(TRIANGLE, "<item objectid='9'/>").assertRefused("line 3", "no object 9");
        new ThreeMf(TRIANGLE, "<item objectid='1' transform='1 0'/>").assertRefused("12 numbers, found 2");
        new ThreeMf(TRIANGLE, "<item objectid='1' p:path='../b.model'/>").assertRefused("no part", "../b.model");
        new ThreeMf("<m:colorgroup id='2'><m:color>" + TRIANGLE, ITEM).assertRefused("line 2");
        new ThreeMf(TRIANGLE, "<item").assertRefused("line 3", "malformed XML");
        new ThreeMf("").with("_rels/.rels", "<Relationships/>").assertRefused("no 3MF model");
        byte[] whole = new ThreeMf(TRIANGLE, ITEM).bytes();
        Models.assertRefused("a.3mf", Arrays.copyOf(whole, whole.length - 30), "cut short");
        Models.assertRefused("a.3mf", "<model/>", "not a 3MF file");
        String flipped = new String(zip64(0), ISO_8859_1).replace("x='1'", "x='3'");
        Models.assertRefused("a.3mf", flipped.getBytes(ISO_8859_1), "checksum");
    }

    private static String assembly(int id, String components) {
        return "<object id='" + id + "'><components>" + components + "</components></object>";
    }

    /** One stored part, with every size and offset in a zip64 field, and its size overstated by {@code excess}. */
    private static byte[] zip64(long excess) {
        byte[] name = "3D/3dmodel.model".getBytes(UTF_8);
        byte[] data = model("", TRIANGLE, ITEM).getBytes(UTF_8);
        CRC32 checksum = new CRC32();
        checksum.update(data);
        ByteBuffer zip = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
        zip.putInt(0x04034B50).putShort((short) 45).putShort((short) 8).position(26);
        zip.putInt(name.length).put(name).put(data);
        int directory = zip.position();
        zip.putInt(0x02014B50)
                .position(directory + 16)
                .putInt((int) checksum.getValue())
                .putLong(-1);
        zip.putShort((short) name.length)
                .putShort((short) 28)
                .position(directory + 42)
                .putInt(-1)
                .put(name);
        zip.putShort((short) 1)
                .putShort((short) 24)
                .putLong(data.length + excess)
                .putLong(data.length)
                .putLong(0);
        int end = zip.position();
        zip.putInt(0x06064B50).putLong(44).position(end + 24).putLong(1).putLong(1);
        zip.putLong((long) end - directory).putLong(directory);
        zip.putInt(0x07064B50).putInt(0).putLong(end).putInt(1);
        zip.putInt(0x06054B50).putLong(-1).putLong(-1).putShort((short) 0);
        return Arrays.copyOf(zip.array(), zip.position());
    }
}
