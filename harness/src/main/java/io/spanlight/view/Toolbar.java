package io.spanlight.view;

import java.awt.FlowLayout;
import java.util.function.Consumer;
import javax.swing.AbstractButton;
import javax.swing.Box;
import javax.swing.ButtonGroup;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import javax.swing.KeyStroke;

/** A row of buttons, each with a key that presses it. */
final class Toolbar {
    private final JPanel panel = new JPanel(new FlowLayout(FlowLayout.LEADING, 3, 3));
    private ButtonGroup choices = new ButtonGroup();

    JComponent component() {
        return panel;
    }

    /** One of the alternatives between two gaps. */
    AbstractButton choice(String label, String key, Runnable action) {
        AbstractButton button = add(new JToggleButton(label), key, action);
        choices.add(button);
        return button;
    }

    void toggle(String label, String key, Consumer<Boolean> action) {
        JToggleButton button = new JToggleButton(label, true);
        add(button, key, () -> action.accept(button.isSelected()));
    }

    void button(String label, String key, Runnable action) {
        add(new JButton(label), key, action);
    }

    void gap() {
        panel.add(Box.createHorizontalStrut(12));
        choices = new ButtonGroup();
    }

    void shortcut(String key, Runnable action) {
        panel.registerKeyboardAction(_ -> action.run(), KeyStroke.getKeyStroke(key), JComponent.WHEN_IN_FOCUSED_WINDOW);
    }

    private AbstractButton add(AbstractButton button, String key, Runnable action) {
        button.setToolTipText("Key: " + key);
        button.addActionListener(_ -> action.run());
        shortcut(key, () -> button.doClick(0));
        panel.add(button);
        return button;
    }
}
