package io.spanlight.model;

import static io.spanlight.model.Models.LOWER;
import static io.spanlight.model.Models.UPPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.Backend;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PartsTest {
    private static final String SQUARE = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

    @Test
    void objGroupsLieWithinObjectsAndMayBeTakenUpAgain() throws IOException {
        Model model = Models.read("a.obj", SQUARE + """
            v 2 0 0
            o pot
            g empty
            g lid
            f 1 2 3
            g left handle
            f 1 3 4
            g lid
            f 2 5 3
            o stand
            l 1 2
            """);

        assertThat(model.parts())
                .containsExactly(
                        new Part(1, "lid", List.of("pot")),
                        new Part(2, "left handle", List.of("pot")),
                        new Part(3, "stand", List.of()));
        assertThat(Models.triangles(model.withParts(part -> part.isNamed("lid"))))
                .containsExactlyInAnyOrder(LOWER, "1 0 0, 2 0 0, 1 1 0");
        assertThat(model.withParts(part -> !part.isNamed("pot")).triangleCount())
                .isZero();
        assertThatThrownBy(() -> model.withParts(_ -> false)).hasMessageContaining("every part is hidden");
    }

    @Test
    void partsOfOneMeshAreToldApartAndLookAsBefore() throws IOException {
        Model model = Models.read("a.obj", SQUARE.replace("0 1 0", "0 1 0.2") + "g a\nf 1 2 3\ng b\nf 1 3 4\n");
        Frame whole = draw(model);
        Frame cut = draw(model.withPartIds());

        assertThat(cut.argb()).isEqualTo(whole.argb());
        assertThat(corners(whole.ids())).containsExactly(1, 1);
        assertThat(corners(cut.ids())).containsExactly(1, 2);
        assertThat(corners(draw(model.withParts(part -> part.id() == 2).withPartIds())
                        .ids()))
                .containsExactly(0, 2);
    }

    @Test
    void trianglesHaveTheirFacesNumbersAcrossMaterialsPolygonsAndDroppedFaces() throws IOException {
        Model model = Models.read("a.obj", SQUARE + """
            v 5 5 0
            v 6 5 0
            v 6 6 0
            v 5 6 0
            usemtl a
            f 5 6 7 8
            f 1 1 2
            usemtl b
            g other
            f 1 3 4
            usemtl a
            f 1 2 3
            """);

        assertThat(corners(draw(model).triangles())).containsExactly(3, 2);
        assertThat(corners(draw(model.withPartIds()).triangles())).containsExactly(3, 2);
    }

    @Test
    void gltfNodesAreNamedByThemselvesTheirMeshOrTheirPlace() throws IOException {
        String primitives = "'primitives':[{'attributes':{'POSITION':0},'indices':1}]";
        Model model = new Gltf()
                .with("nodes", "[{'name':'car','children':[1,2,3]},{'name':'door','mesh':0},{'mesh':0},{'mesh':1}]")
                .with("meshes", "[{'name':'panel'," + primitives + "},{" + primitives + "}]")
                .read();

        assertThat(model.parts()).extracting(Part::name).containsExactly("door", "panel", "nodes[3]");
        assertThat(model.parts()).allMatch(part -> part.groups().equals(List.of("car")));
        assertThat(model.withParts(part -> !part.isNamed("door")).triangleCount())
                .isEqualTo(4);
    }

    @Test
    void threeMfComponentsLieWithinTheirObject() throws IOException {
        String assembly = "<object id='2' name='kit'><components><component objectid='1'/></components></object>";
        Model model = new ThreeMf(ThreeMf.TRIANGLE + assembly, ThreeMf.ITEM + "<item objectid='2'/>").read();

        assertThat(model.parts())
                .containsExactly(new Part(1, "object 1", List.of()), new Part(2, "object 1", List.of("kit")));
    }

    @Test
    void stlSolidsArePartsOnOneLineOrMany() throws IOException {
        String text = "solid the base\n" + facet(LOWER) + "endsolid\nsolid\n" + facet(UPPER) + "endsolid\n";
        Model model = Models.read("a.stl", text);

        assertThat(model.parts()).extracting(Part::name).containsExactly("the base", "default");
        assertThat(Models.triangles(model.withParts(part -> part.id() == 2))).containsExactly(UPPER);
        assertThat(Models.read("a.stl", ("solid one " + facet(LOWER) + "endsolid").replace('\n', ' '))
                        .parts())
                .containsExactly(new Part(1, "one", List.of()));
    }

    private static String facet(String corners) {
        return "facet normal 0 0 1\nouter loop\nvertex " + corners.replace(", ", "\nvertex ") + "\nendloop\nendfacet\n";
    }

    /** The unit square, in 4 × 4 pixels. */
    private static Frame draw(Model model) {
        Scene scene = Scene.of(model.instances())
                .withSize(4, 4)
                .withCamera(Camera.orthographic(new Vec3(0.5, 0.5, 5), new Vec3(0.5, 0.5, 0), 1));
        try (Renderer renderer =
                Renderer.builder().backend(Backend.SCALAR).threads(1).build()) {
            return renderer.render(scene, Frame.of(4, 4, Frame.Channel.IDS, Frame.Channel.TRIANGLES));
        }
    }

    /** Lower right, then upper left. */
    private static List<Integer> corners(int[] channel) {
        return List.of(channel[15], channel[0]);
    }
}
