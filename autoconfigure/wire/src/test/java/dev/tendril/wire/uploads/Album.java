package dev.tendril.wire.uploads;

import dev.tendril.validation.RuleSet;
import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.Upload;
import dev.tendril.wire.ValidateOnUpdate;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

@Wire(inline = "<div><img th:if=\"${photo}\" th:src=\"${photo.previewUrl}\"></div>")
class Album extends WireComponent {

    public Upload photo;
    public List<Upload> photos = new ArrayList<>();
    public Form form = new Form(null);
    public String title = "";
    public List<String> log = new ArrayList<>();

    @ValidateOnUpdate
    public Upload avatar;

    @Locked
    public Upload sealed;

    record Form(Upload scan) {}

    @Override
    protected RuleSet rules() {
        return RuleSet.of("avatar", "image|max:1KB");
    }

    @OnUpdate("photo")
    void changed(Upload now) {
        log.add(now == null ? "cleared" : now.getName());
    }

    @Override
    protected void onUploadError(String property, List<String> messages, boolean multiple) {
        log.add(property + " " + messages + " " + multiple);
    }

    @Action
    public List<Object> facts() {
        return List.of(photo.getName(), photo.getSize(), photo.getMediaType().toString(), photo.isImage());
    }

    @Action
    public List<String> content() throws IOException {
        try (InputStream in = photo.getInputStream()) {
            String streamed = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return List.of(
                    streamed,
                    new String(photo.getBytes(), StandardCharsets.UTF_8),
                    photo.getBase64(),
                    photo.getDataUrl());
        }
    }

    @Action
    public List<String> names() {
        return photos.stream().map(Upload::getName).toList();
    }

    @Action
    public String store(String folder) {
        return photo.store(Path.of(folder)).toString();
    }

    @Action
    public String storeAs(String file, boolean replace) {
        try {
            return (replace
                            ? photo.storeAs(Path.of(file), StandardCopyOption.REPLACE_EXISTING)
                            : photo.storeAs(Path.of(file)))
                    .toString();
        } catch (UncheckedIOException ex) {
            return ex.getCause().getClass().getSimpleName();
        }
    }

    @Action
    public void destroy() {
        photo.destroy();
    }
}
