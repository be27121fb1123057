package io.spanlight.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JRadioButtonMenuItem;
import javax.swing.KeyStroke;

/** A menu bar in which every item has a key, and the list of those keys. */
final class Menus {
    private final JMenuBar bar = new JMenuBar();
    private final List<Runnable> marks = new ArrayList<>();
    private final StringBuilder keys = new StringBuilder();
    private JMenu menu = new JMenu();
    private String separator = "";

    JMenuBar bar() {
        return bar;
    }

    /** A line for each menu. */
    String keys() {
        return keys.toString();
    }

    /** Starts the menu that the next items go in. */
    void menu(String title) {
        menu = bar.add(new JMenu(title));
        keys.append('\n').append(title).append(':');
        separator = "  ";
    }

    void action(String label, String key, Runnable action) {
        add(new JMenuItem(label), key, action);
    }

    JMenuItem choice(String label, String key, BooleanSupplier chosen, Runnable action) {
        return marked(add(new JRadioButtonMenuItem(label), key, action), chosen);
    }

    void toggle(String label, String key, BooleanSupplier on, Runnable action) {
        marked(add(new JCheckBoxMenuItem(label), key, action), on);
    }

    /** Brings the choices' and toggles' marks up to date. */
    void mark() {
        marks.forEach(Runnable::run);
    }

    private JMenuItem marked(JMenuItem item, BooleanSupplier on) {
        marks.add(() -> item.setSelected(on.getAsBoolean()));
        return item;
    }

    private JMenuItem add(JMenuItem item, String key, Runnable action) {
        // A character goes by what is typed, since many layouts need Shift for it.
        boolean typed = !Character.isLetter(key.charAt(0));
        item.setAccelerator(typed ? KeyStroke.getKeyStroke(key.charAt(0)) : KeyStroke.getKeyStroke(key));
        item.addActionListener(_ -> {
            action.run();
            mark();
        });
        keys.append(separator).append(key).append('\u00A0').append(item.getText());
        separator = ",  ";
        return menu.add(item);
    }
}
