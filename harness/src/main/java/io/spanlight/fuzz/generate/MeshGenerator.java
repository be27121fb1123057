package io.spanlight.fuzz.generate;

import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.MeshSpec;
import io.spanlight.fuzz.cases.MeshSpec.Corner;
import io.spanlight.fuzz.cases.MeshSpec.Shape;
import io.spanlight.fuzz.cases.MeshSpec.Triangle;
import io.spanlight.fuzz.cases.Triple;
import io.spanlight.render.Topology;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes one mesh about the size of the unit cube. All its corners have the same attributes. */
final class MeshGenerator {
    private final Dice dice;
    private final boolean awkward;
    private final boolean normals;
    private final boolean colors;
    private final boolean tangents;
    private final float uvReach;

    /** An awkward mesh has triangles whose pixels a rounding error can change. */
    MeshGenerator(Dice dice, boolean awkward) {
        this.dice = dice;
        this.awkward = awkward;
        normals = dice.oneIn(2);
        colors = dice.oneIn(4);
        tangents = awkward && normals && dice.oneIn(2);
        uvReach = awkward ? dice.pick(0f, 1f, 1f, 3f, 100f, 1e7f, 1e30f) : dice.pick(1f, 3f);
    }

    /** Only with {@code dense} may it have thousands of triangles. */
    MeshSpec mesh(boolean dense, @Nullable Topology topology) {
        float crease = dice.pick(0f, 30f, 30f, 180f);
        Triple builtAt = dice.maybe(4, () -> new Triple(dice.pick(1f, -1f), dice.pick(0.5f, 0f), dice.pick(1f, 0.25f)));
        return switch (dice.between(0, 7)) {
            case 0 -> new MeshSpec(dense ? dice.pick(Shape.values()) : Shape.BOX, List.of(), crease, topology, null);
            case 1 -> new MeshSpec(dice.pick(Shape.BOX, Shape.PLANE), List.of(), crease, topology, null);
            case 2, 3 -> new MeshSpec(null, sheet(), crease, topology, builtAt);
            default ->
                new MeshSpec(
                        null,
                        dice.list(dice.pick(1, 2, 3, 7, 8, 9, 15, 17, 33), this::triangle),
                        crease,
                        topology,
                        builtAt);
        };
    }

    /** A bumpy grid, whose triangles share edges and vertices. */
    private List<Triangle> sheet() {
        int n = dice.between(1, 9);
        double bumps = dice.pick(0.0, 1.0 / n);
        List<Corner> grid = new ArrayList<>();
        for (int y = 0; y <= n; y++) {
            for (int x = 0; x <= n; x++) {
                grid.add(corner(new Vec3(2.0 * x / n - 1, 2.0 * y / n - 1, bumps * dice.uniform(-1, 1))));
            }
        }
        List<Triangle> triangles = new ArrayList<>();
        for (int cell = 0; cell < n * n; cell++) {
            int i = cell + cell / n;
            triangles.add(new Triangle(grid.get(i), grid.get(i + 1), grid.get(i + n + 2)));
            triangles.add(new Triangle(grid.get(i), grid.get(i + n + 2), grid.get(i + n + 1)));
        }
        return triangles;
    }

    private Triangle triangle() {
        Vec3 a = dice.point(1);
        Vec3 b = dice.point(1);
        return switch (awkward ? dice.between(0, 9) : 0) {
            case 1 -> triangle(a, b, a.plus(b).times(0.5).plus(dice.point(dice.decades(-7, -1)))); // sliver
            case 2 -> triangle(a, b, dice.pick(a, b)); // no area
            case 3 -> triangle(a, a.plus(dice.point(0.05)), a.plus(dice.point(0.05))); // about a pixel
            case 4 -> triangle(a, b, dice.point(dice.decades(0, 7))); // one corner far outside the view
            case 5 -> triangle(dice.point(20), dice.point(20), dice.point(20)); // through the near plane
            case 6 -> triangle(onLattice(), onLattice(), onLattice()); // coplanar, and on pixel centres
            default -> triangle(a, b, dice.point(1));
        };
    }

    private Vec3 onLattice() {
        return new Vec3(dice.between(-16, 16) / 16.0, dice.between(-16, 16) / 16.0, dice.pick(0, 0, 0, 1));
    }

    private Triangle triangle(Vec3 a, Vec3 b, Vec3 c) {
        return new Triangle(corner(a), corner(b), corner(c));
    }

    /** Normals along axes can all lie in a flat sheet, where rounding decides which way a normal map's v runs. */
    private Vec3 normal() {
        return awkward ? dice.direction() : dice.direction().plus(dice.point(0.2));
    }

    private Corner corner(Vec3 position) {
        double normalLength = awkward && dice.oneIn(10) ? dice.pick(0.0, 1e-30, 1e30) : 1;
        Vec3 uv = dice.point(uvReach);
        return new Corner(
                Triple.rounded(position),
                normals ? Triple.rounded(normal().times(normalLength)) : null,
                uvReach == 0 ? null : new MeshSpec.Uv((float) uv.x(), (float) uv.y()),
                colors ? dice.color() : null,
                colors ? dice.pick(0f, 1f, 1f, dice.uniform(0, 1)) : null,
                tangents ? Triple.rounded(dice.direction()) : null);
    }
}
