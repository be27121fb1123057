package io.spanlight.view;

import io.spanlight.Light;
import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** Shows the picture with the lights' handles over it, and turns mouse gestures into edits. */
@SuppressWarnings("serial") // never serialised
final class SceneCanvas extends JComponent {
    private static final double ZOOM_PER_NOTCH = 1.15;

    private final Supplier<EditedScene> current;
    private final DoubleSupplier leastAspect;
    private final Consumer<EditedScene> onEdit;
    private final Picker picker = new Picker();
    private @Nullable BufferedImage picture;
    private boolean handlesShown;

    SceneCanvas(Supplier<EditedScene> current, DoubleSupplier leastAspect, Consumer<EditedScene> onEdit) {
        this.current = current;
        this.leastAspect = leastAspect;
        this.onEdit = onEdit;
        this.handlesShown = !current.get().loneModel();
        setFocusable(true);
        setOpaque(true);
        Gestures gestures = new Gestures();
        addMouseListener(gestures);
        addMouseMotionListener(gestures);
        addMouseWheelListener(gestures);
    }

    @Nullable
    BufferedImage picture() {
        return picture;
    }

    void showPicture(BufferedImage image) {
        picture = image;
        repaint();
    }

    boolean showsHandles() {
        return handlesShown;
    }

    void toggleHandles() {
        handlesShown = !handlesShown;
        repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D g = (Graphics2D) graphics.create();
        g.setColor(Color.GRAY);
        g.fillRect(0, 0, getWidth(), getHeight());
        if (picture != null) {
            g.drawImage(picture, 0, 0, getWidth(), getHeight(), null);
        }
        if (handlesShown) {
            paintHandles(g);
        }
        g.dispose();
    }

    private void paintHandles(Graphics2D g) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        LightHandles handles = new LightHandles(viewport());
        int radius = LightHandles.RADIUS;
        for (Light light : current.get().lights()) {
            Point2D at = handles.of(light);
            Ellipse2D disc = new Ellipse2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius);
            g.setColor(new Color(light.color().toSrgb()));
            g.fill(disc);
            // Two rings, so that one stands out on any picture.
            g.setColor(Color.BLACK);
            g.setStroke(new BasicStroke(4));
            g.draw(disc);
            g.setColor(Color.YELLOW);
            g.setStroke(new BasicStroke(2));
            g.draw(disc);
        }
    }

    Viewport viewport() {
        return new Viewport(
                current.get().scene().camera(),
                Math.clamp(getWidth(), 1, Limits.MAX_SIDE),
                Math.clamp(getHeight(), 1, Limits.MAX_SIDE),
                leastAspect.getAsDouble());
    }

    private final class Gestures extends MouseAdapter {
        private Point last = new Point();
        private int grabbed = -1;

        @Override
        public void mousePressed(MouseEvent e) {
            requestFocusInWindow();
            last = e.getPoint();
            grabbed = lightUnder(e);
        }

        @Override
        public void mouseClicked(MouseEvent e) {
            if (e.getClickCount() == 2 && SwingUtilities.isLeftMouseButton(e)) {
                surfaceUnder(e).ifPresent(point -> move(viewport().pivot(point)));
            }
        }

        @Override
        public void mouseMoved(MouseEvent e) {
            setCursor(Cursor.getPredefinedCursor(lightUnder(e) < 0 ? Cursor.DEFAULT_CURSOR : Cursor.HAND_CURSOR));
        }

        @Override
        public void mouseDragged(MouseEvent e) {
            EditedScene edited = current.get();
            int dx = e.getX() - last.x;
            int dy = e.getY() - last.y;
            last = e.getPoint();
            if (!SwingUtilities.isLeftMouseButton(e) || e.isShiftDown()) {
                move(viewport().pan(dx, dy));
            } else if (grabbed < 0) {
                move(viewport().orbit(dx, dy));
            } else if (grabbed < edited.lights().size()) { // a reload may have taken it away
                Light light = edited.lights().get(grabbed);
                onEdit.accept(edited.withLight(grabbed, new LightHandles(viewport()).drag(light, last.x, last.y)));
            }
        }

        @Override
        public void mouseWheelMoved(MouseWheelEvent e) {
            Viewport view = viewport();
            Vec3 point =
                    surfaceUnder(e).orElseGet(() -> view.unproject(e.getX() + 0.5, e.getY() + 0.5, view.distance()));
            move(view.zoom(Math.pow(ZOOM_PER_NOTCH, -e.getPreciseWheelRotation()), point));
        }

        private Optional<Vec3> surfaceUnder(MouseEvent e) {
            return picker.pick(current.get().scene(), viewport(), e.getX() + 0.5, e.getY() + 0.5);
        }

        private void move(Camera camera) {
            onEdit.accept(current.get().withCamera(camera));
        }

        private int lightUnder(MouseEvent e) {
            return handlesShown
                    ? new LightHandles(viewport()).pick(current.get().lights(), e.getX(), e.getY())
                    : -1;
        }
    }
}
