package dev.tendril.wire.internal.uploads;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Multipart limits belong to a servlet. With one of their own, uploads neither obey nor loosen the app's. */
public final class UploadServlet extends HttpServlet {

    private static final long serialVersionUID = 1L;

    private final transient UploadReceiver receiver;

    public UploadServlet(UploadReceiver receiver) {
        this.receiver = receiver;
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        receiver.receive(request, response);
    }
}
