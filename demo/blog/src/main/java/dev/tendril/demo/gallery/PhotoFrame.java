package dev.tendril.demo.gallery;

import dev.tendril.validation.RuleSet;
import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.Upload;
import dev.tendril.wire.ValidateOnUpdate;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Uploads, with a preview, validation and a download. */
@Wire
public class PhotoFrame extends WireComponent {

    @ValidateOnUpdate
    public @Nullable Upload photo;

    public List<Upload> notes = List.of();

    @Locked
    public int failures;

    @Override
    protected RuleSet rules() {
        return RuleSet.of("photo", "image");
    }

    @Override
    protected void onUploadError(String property, List<String> messages, boolean multiple) {
        failures++;
    }

    @Action
    public void giveBack() {
        if (photo != null) {
            download(photo.getName(), photo, photo.getMediaType());
        }
    }

    @Action
    public void discard() {
        if (photo != null) {
            photo.destroy();
        }
        reset("photo");
    }
}
