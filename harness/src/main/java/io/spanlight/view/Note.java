package io.spanlight.view;

import java.awt.Color;
import javax.swing.BorderFactory;
import javax.swing.JTextArea;

/** Text that lies over the picture and wraps, so that all of it can be read, and copied. It starts hidden. */
@SuppressWarnings("serial") // never serialised
final class Note extends JTextArea {
    Note(Color ink) {
        setEditable(false);
        setLineWrap(true);
        setWrapStyleWord(true);
        setForeground(ink);
        setBorder(BorderFactory.createEmptyBorder(6, 8, 6, 8));
        setVisible(false);
    }

    void display(String text) {
        setText(text);
        setVisible(true);
    }
}
