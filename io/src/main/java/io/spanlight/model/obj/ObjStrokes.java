package io.spanlight.model.obj;

import io.spanlight.input.InputException;
import io.spanlight.model.geometry.IntList;
import io.spanlight.model.geometry.Strokes;
import io.spanlight.model.geometry.Vertices;
import io.spanlight.model.load.Load;
import io.spanlight.render.Surface;
import io.spanlight.render.Topology;

/** The points and polylines of one material. */
final class ObjStrokes {
    private final IntList points = new IntList();
    private final IntList lines = new IntList();
    private final IntList pointNumbers = new IntList();
    private final IntList lineNumbers = new IntList();

    void point(int vertex, int number) {
        pointNumbers.add(number);
        points.add(vertex);
    }

    void line(int from, int to, int number) {
        lineNumbers.add(number);
        lines.add(from);
        lines.add(to);
    }

    void addTo(Load load, Vertices vertices, Surface surface) throws InputException {
        load.addStrokes(new Strokes(Topology.POINTS, vertices, points.size(), points::get, pointNumbers::get), surface);
        load.addStrokes(new Strokes(Topology.LINES, vertices, lines.size(), lines::get, lineNumbers::get), surface);
    }
}
