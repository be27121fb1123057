package io.spanlight.view;

import io.spanlight.input.internal.FileNames;
import io.spanlight.output.AtomicFile;
import io.spanlight.output.PngEncoder;
import java.awt.Component;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.filechooser.FileNameExtensionFilter;

/** Asks where to save a picture, and saves it. */
final class SaveDialog {
    private File suggestion;

    SaveDialog(Path input) {
        suggestion = FileNames.withEnding(input.getFileName(), ".png").toFile().getAbsoluteFile();
    }

    /** Returns the file written, or nothing if the user backed out. The picture may be refined while they choose. */
    Optional<Path> save(Component parent, Supplier<BufferedImage> latest, List<Path> inputs) throws IOException {
        JFileChooser chooser = new JFileChooser();
        chooser.setFileFilter(new FileNameExtensionFilter("PNG pictures", "png"));
        chooser.setSelectedFile(suggestion);
        if (chooser.showSaveDialog(parent) != JFileChooser.APPROVE_OPTION) {
            return Optional.empty();
        }
        String name = chooser.getSelectedFile().getPath();
        suggestion = new File(FileNames.extension(name).equals(".png") ? name : name + ".png");
        Path file = suggestion.toPath();
        if (Files.exists(file)) {
            if (inputs.contains(file.toRealPath())) {
                throw new IOException(file + ": is an input, so it is not overwritten");
            }
            String question = "Replace " + file.getFileName() + "?";
            if (JOptionPane.showConfirmDialog(parent, question, "Save", JOptionPane.YES_NO_OPTION)
                    != JOptionPane.YES_OPTION) {
                return Optional.empty();
            }
        }
        BufferedImage picture = latest.get();
        int width = picture.getWidth();
        int height = picture.getHeight();
        AtomicFile.write(file, PngEncoder.encode(width, height, picture.getRGB(0, 0, width, height, null, 0, width)));
        return Optional.of(file);
    }
}
