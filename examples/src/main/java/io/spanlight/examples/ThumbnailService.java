package io.spanlight.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.spanlight.image.Images;
import io.spanlight.input.InputException;
import io.spanlight.model.Model;
import io.spanlight.model.ModelReader;
import io.spanlight.model.Studio;
import io.spanlight.render.Renderer;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Executors;

/**
 * Model bytes in, PNG bytes out, on loopback. Usage: {@code ThumbnailService [PORT]}, and then {@code curl
 * --data-binary @part.stl localhost:8080/part.stl -o part.png}
 */
public final class ThumbnailService {
    /** Further requests wait, so this also bounds the uploads that are in memory. */
    private static final int WORKERS = 4;

    private static final int MAX_UPLOAD = 64 << 20;
    private static final Studio STUDIO = Studio.DEFAULT.withSize(256, 256);

    /** A renderer draws one frame at a time, so each worker has its own, and draws on its own thread. */
    private static final ThreadLocal<Renderer> RENDERER =
            ThreadLocal.withInitial(() -> Renderer.builder().threads(1).build());

    private ThumbnailService() {}

    public static void main(String[] args) throws IOException {
        int port = args.length > 0 ? Integer.parseInt(args[0]) : 8080;
        // Without a deadline, in seconds, a few stalled uploads would hold every worker for good.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "60");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", ThumbnailService::handle);
        server.setExecutor(Executors.newFixedThreadPool(WORKERS));
        server.start();
        System.out.println("Listening on port " + server.getAddress().getPort());
    }

    private static void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!exchange.getRequestMethod().equals("POST")) {
                exchange.getResponseHeaders().set("Allow", "POST");
                refuse(exchange, 405, "POST a model to /NAME.stl, .obj, .ply or .glb");
                return;
            }
            byte[] upload = exchange.getRequestBody().readNBytes(MAX_UPLOAD + 1);
            if (upload.length > MAX_UPLOAD) {
                // A client that is still sending would miss the answer if the connection closed now.
                exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
                refuse(exchange, 413, "a model may have " + MAX_UPLOAD + " bytes at most");
                return;
            }
            String name = exchange.getRequestURI().getPath().substring(1);
            try {
                reply(exchange, 200, "image/png", thumbnail(upload, name.isEmpty() ? "upload" : name));
            } catch (InputException e) {
                refuse(exchange, 400, e.getMessage());
            } catch (RuntimeException | OutOfMemoryError e) {
                // The server itself would drop the connection and log nothing.
                System.getLogger("thumbnails").log(System.Logger.Level.ERROR, "no thumbnail", e);
                refuse(exchange, 500, "the model could not be drawn");
            }
        }
    }

    /** Reading from bytes opens no file, whatever the model refers to. The arena frees its meshes at once. */
    private static byte[] thumbnail(byte[] upload, String name) throws InputException {
        try (Arena arena = Arena.ofShared()) {
            Model model = ModelReader.create().withArena(arena).read(upload, name);
            return Images.toPng(RENDERER.get().render(STUDIO.scene(model)));
        }
    }

    private static void refuse(HttpExchange exchange, int status, String reason) throws IOException {
        reply(exchange, status, "text/plain; charset=utf-8", (reason + "\n").getBytes(UTF_8));
    }

    private static void reply(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
            return;
        }
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }
}
