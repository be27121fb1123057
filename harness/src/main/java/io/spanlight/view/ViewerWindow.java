package io.spanlight.view;

import io.spanlight.Backend;
import io.spanlight.Limits;
import io.spanlight.SimdSupport;
import io.spanlight.input.internal.Text;
import io.spanlight.input.message.Printable;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.Tracing;
import io.spanlight.scenefile.keys.BuiltIn;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** The window: menus, the picture and a status line. For Swing's thread only, but for {@link #chosenReflectance}. */
final class ViewerWindow {
    private static final String HINT = "? lists the keys";
    private static final String GESTURES = """
        Drag: orbit.  Right-drag or Shift-drag: pan.  Wheel: zoom at the pointer.
        Double click: orbit about that point.  Drag a ring: move its light.
        """;

    private final JFrame frame = new JFrame();
    private final JLabel timing = new JLabel();
    private final JLabel notice = new JLabel();
    private final Note help = new Note(Color.BLACK);
    private final Note problem = new Note(Color.RED.darker());
    private final Menus menus = new Menus();
    private final SceneCanvas canvas;
    private final SaveDialog saveDialog;
    private final RenderLoop loop;
    private Viewer.Content content;
    private EditedScene edited;
    private Backend backend;
    private volatile @Nullable BuiltIn chosenReflectance;

    ViewerWindow(Path input, Viewer.Content content, Backend backend, int threads) {
        this.content = content;
        this.backend = backend;
        this.edited = EditedScene.of(content.scene(), content.loneModel());
        this.saveDialog = new SaveDialog(input);
        this.canvas = new SceneCanvas(() -> edited, () -> this.content.leastAspect(), this::edit);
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
        canvas.setLayout(new BorderLayout());
        canvas.add(help, BorderLayout.NORTH);
        canvas.add(problem, BorderLayout.SOUTH);
        canvas.registerKeyboardAction(
                _ -> hideNotes(), KeyStroke.getKeyStroke("ESCAPE"), JComponent.WHEN_IN_FOCUSED_WINDOW);
        fillMenus(onReload);
        frame.setJMenuBar(menus.bar());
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

    /** Null until the user has chosen one. */
    @Nullable
    BuiltIn chosenReflectance() {
        return chosenReflectance;
    }

    void reload(Viewer.Content next) {
        content = next;
        edit(edited.reloaded(next.scene()));
        problem.setVisible(false);
        showNotice("Reloaded");
    }

    void showProblem(String text) {
        problem.display(Printable.of(text));
        showNotice("Esc hides the message");
    }

    private void hideNotes() {
        help.setVisible(false);
        problem.setVisible(false);
        showNotice(HINT);
    }

    private void fillMenus(Runnable onReload) {
        menus.menu("View");
        menus.action("keys", "?", () -> {
            help.setText(GESTURES + menus.keys());
            help.setVisible(!help.isVisible());
        });
        menus.toggle("light\u00A0rings", "L", canvas::showsHandles, canvas::toggleHandles);
        menus.action("reset", "R", () -> edit(edited.reset()));
        menus.action("reload", "F5", onReload);
        menus.action("save\u00A0PNG", "S", this::save);
        menus.action("quit", "Q", frame::dispose);
        choices(
                "Shading",
                "123",
                List.of(Shading.FLAT, Shading.GOURAUD, Shading.PHONG),
                shading -> shading == edited.scene().shading(),
                shading -> edit(edited.withShading(shading)));
        choices(
                "Reflectance",
                "4567",
                List.of(BuiltIn.values()),
                named -> named.reflectance().equals(edited.scene().reflectance()),
                named -> {
                    chosenReflectance = named;
                    showNotice("Reading");
                    onReload.run();
                });
        choices(
                "Tracing",
                "890",
                List.of(Tracing.values()),
                tracing -> tracing == edited.scene().tracing(),
                tracing -> edit(edited.withTracing(tracing)));
        menus.menu("Backend");
        SimdSupport support = SimdSupport.current();
        BooleanSupplier scalar =
                () -> backend == Backend.SCALAR || (backend != Backend.REFERENCE && !support.isAvailable());
        JMenuItem simd = menus.choice(
                "simd", "V", () -> backend != Backend.REFERENCE && !scalar.getAsBoolean(), () -> use(Backend.SIMD));
        menus.choice("scalar", "C", scalar, () -> use(Backend.SCALAR));
        if (!support.isAvailable()) {
            simd.setEnabled(false);
            simd.setToolTipText(support.reason());
        }
    }

    private <T extends Enum<T>> void choices(
            String title, String keys, List<T> values, Predicate<T> chosen, Consumer<T> choose) {
        menus.menu(title);
        for (int i = 0; i < values.size(); i++) {
            T value = values.get(i);
            menus.choice(
                    Text.nameOf(value), keys.substring(i, i + 1), () -> chosen.test(value), () -> choose.accept(value));
        }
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
        menus.mark();
        loop.request(
                next.scene()
                        .withSize(devicePixels(canvas.getWidth()), devicePixels(canvas.getHeight()))
                        .withCamera(canvas.viewport().shown()),
                backend);
        canvas.repaint();
    }

    private int devicePixels(int length) {
        double scale = frame.getGraphicsConfiguration().getDefaultTransform().getScaleX();
        return Math.clamp(Math.round(length * scale), 1, Limits.MAX_SIDE);
    }

    private void showPicture(RenderLoop.Picture picture) {
        canvas.showPicture(picture.image());
        Scene scene = picture.scene();
        String tracing = switch (scene.tracing()) {
            case NONE -> "";
            case RAYS -> ", rays";
            case PATHS -> ", " + scene.samples() + " of " + edited.scene().samples() + " paths";
        };
        timing.setText(String.format(
                Locale.ROOT,
                "%d × %d   %s%s   %s%s   %.1f ms",
                scene.width(),
                scene.height(),
                scene.reflectance(),
                tracing,
                Text.nameOf(picture.backend()),
                picture.warmingUp() ? ", while SIMD warms up" : "",
                picture.millis()));
    }

    private void save() {
        List<Path> inputs = content.files();
        try {
            if (canvas.picture() != null) {
                saveDialog
                        .save(frame, () -> Objects.requireNonNull(canvas.picture()), inputs)
                        .ifPresent(file -> showNotice("Saved " + file));
            }
        } catch (IOException | InvalidPathException e) {
            showProblem(String.valueOf(e.getMessage()));
        }
    }

    private void showNotice(String text) {
        notice.setText(Printable.of(text));
        notice.setToolTipText(" " + notice.getText());
    }
}
