package io.spanlight.view;

import io.spanlight.Backend;
import io.spanlight.Limits;
import io.spanlight.SimdSupport;
import io.spanlight.input.internal.Text;
import io.spanlight.input.message.Printable;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;

/** The window: buttons, the picture and a status line. For Swing's thread only. */
final class ViewerWindow {
    private static final String HINT = "Drag: orbit. Right-drag: pan. Wheel: zoom. Rings: lights.";

    private final JFrame frame = new JFrame();
    private final JLabel timing = new JLabel();
    private final JLabel notice = new JLabel();
    private final Map<Shading, AbstractButton> shadingButtons = new EnumMap<>(Shading.class);
    private final SceneCanvas canvas;
    private final SaveDialog saveDialog;
    private final RenderLoop loop;
    private Viewer.Content content;
    private EditedScene edited;
    private Backend backend;

    ViewerWindow(Path input, Viewer.Content content, Backend backend, int threads) {
        this.content = content;
        this.backend = backend;
        this.edited = EditedScene.of(content.scene(), content.loneModel());
        this.saveDialog = new SaveDialog(input);
        this.canvas = new SceneCanvas(() -> edited, this::edit);
        this.loop = new RenderLoop(
                threads,
                picture -> SwingUtilities.invokeLater(() -> showPicture(picture)),
                failure -> SwingUtilities.invokeLater(() -> showProblem("Cannot draw: " + failure.getMessage())));
        frame.setTitle(Printable.of(input.getFileName() + " - Spanlight"));
    }

    void open(Runnable onReload, Runnable onClosed) {
        canvas.setPreferredSize(fitToScreen(edited.scene()));
        canvas.addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent e) {
                edit(edited);
            }
        });
        frame.add(toolbar(onReload).component(), BorderLayout.NORTH);
        frame.add(canvas, BorderLayout.CENTER);
        frame.add(statusLine(), BorderLayout.SOUTH);
        frame.setDefaultCloseOperation(JFrame.DISPOSE_ON_CLOSE);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent e) {
                loop.close();
                onClosed.run();
            }
        });
        frame.pack();
        frame.setLocationRelativeTo(null);
        frame.setVisible(true);
        showNotice(HINT);
    }

    void reload(Viewer.Content next) {
        content = next;
        edit(edited.reloaded(next.scene()));
        showNotice("Reloaded");
    }

    void showProblem(String text) {
        showNotice(text);
        notice.setForeground(Color.RED.darker());
    }

    private Toolbar toolbar(Runnable onReload) {
        Toolbar bar = new Toolbar();
        addShading(bar, "Flat", "1", Shading.FLAT);
        addShading(bar, "Gouraud", "2", Shading.GOURAUD);
        addShading(bar, "Phong", "3", Shading.PHONG);
        bar.gap();
        AbstractButton simd = bar.choice("SIMD", "V", () -> use(Backend.SIMD));
        AbstractButton scalar = bar.choice("Scalar", "C", () -> use(Backend.SCALAR));
        if (!SimdSupport.current().isAvailable()) {
            simd.setEnabled(false);
            simd.setToolTipText(SimdSupport.current().reason());
        }
        if (backend != Backend.REFERENCE) {
            (backend == Backend.SCALAR || !simd.isEnabled() ? scalar : simd).setSelected(true);
        }
        bar.gap();
        bar.toggle("Lights", "L", canvas::showHandles);
        bar.button("Reset", "R", () -> edit(edited.reset()));
        bar.button("Reload", "F5", onReload);
        bar.button("Save PNG", "S", this::save);
        bar.shortcut("Q", frame::dispose);
        return bar;
    }

    private void addShading(Toolbar bar, String label, String key, Shading shading) {
        shadingButtons.put(shading, bar.choice(label, key, () -> edit(edited.withShading(shading))));
    }

    private JPanel statusLine() {
        // A notice may begin with a file's name, which Swing must not take for HTML.
        notice.putClientProperty("html.disable", true);
        notice.setText(" ");
        JPanel line = new JPanel(new BorderLayout(16, 0));
        line.setBorder(BorderFactory.createEmptyBorder(3, 6, 3, 6));
        line.add(notice, BorderLayout.CENTER);
        line.add(timing, BorderLayout.EAST);
        return line;
    }

    private static Dimension fitToScreen(Scene scene) {
        Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        double scale =
                Math.min(1, 0.85 * Math.min(screen.getWidth() / scene.width(), screen.getHeight() / scene.height()));
        return new Dimension((int) Math.ceil(scale * scene.width()), (int) Math.ceil(scale * scene.height()));
    }

    private void use(Backend chosen) {
        backend = chosen;
        edit(edited);
    }

    private void edit(EditedScene next) {
        edited = next;
        shadingButtons.forEach(
                (shading, button) -> button.setSelected(shading == next.scene().shading()));
        loop.request(next.scene().withSize(devicePixels(canvas.getWidth()), devicePixels(canvas.getHeight())), backend);
        canvas.repaint();
    }

    private int devicePixels(int length) {
        double scale = frame.getGraphicsConfiguration().getDefaultTransform().getScaleX();
        return Math.clamp(Math.round(length * scale), 1, Limits.MAX_SIDE);
    }

    private void showPicture(RenderLoop.Picture picture) {
        canvas.showPicture(picture.image());
        timing.setText(String.format(
                Locale.ROOT,
                "%d × %d   %s%s   %.1f ms",
                picture.image().getWidth(),
                picture.image().getHeight(),
                Text.nameOf(picture.backend()),
                picture.warmingUp() ? ", while SIMD warms up" : "",
                picture.millis()));
    }

    private void save() {
        BufferedImage picture = canvas.picture();
        List<Path> inputs = content.files();
        try {
            if (picture != null) {
                saveDialog.save(frame, picture, inputs).ifPresent(file -> showNotice("Saved " + file));
            }
        } catch (IOException | InvalidPathException e) {
            showProblem(String.valueOf(e.getMessage()));
        }
    }

    private void showNotice(String text) {
        notice.setForeground(timing.getForeground());
        notice.setText(Printable.of(text));
        notice.setToolTipText(" " + notice.getText());
    }
}
