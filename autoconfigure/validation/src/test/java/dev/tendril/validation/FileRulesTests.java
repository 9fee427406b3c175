package dev.tendril.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.web.multipart.MultipartFile;

class FileRulesTests {

    private final RuleValidator validator = RuleValidator.builder().build();

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            image;                     a.png;       png;       true
            image;                     PHOTO.JPEG;  jpg;       true
            image;                     a.gif;       gif;       true
            image;                     a.bmp;       bmp;       true
            image;                     misnamed.png; jpg;      true
            image;                     blob;        png;       true
            image;                     a.html;      png;       false
            image;                     a.png;       <script>;  false
            image;                     a.svg;       <svg/>;    false
            fileType:image/*;          a.tif;       tiff;      true
            fileType:image/*;          a.svg;       <svg/>;    false
            fileType:image/*;          a.psd;       <script>;  false
            fileType:svg;              a.svg;       <svg/>;    true
            fileType:png;              a.png;       jpg;       false
            mimes:jpg,pdf;             a.pdf;       %PDF-1.7;  true
            fileType:application/pdf;  a.pdf;       text;      false
            fileType:.csv;             a.CSV;       a,b;       true
            fileType:csv;              a.csv;       png;       false
            fileType:csv;              a.txt;       a,b;       false
            fileType:ledger;           a.ledger;    text;      true
            fileType:ledger;           a.other1;    text;      false
            """)
    void aFilesNameAndContentMustBothFit(String rules, String name, String content, boolean valid) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (!ImageIO.write(new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB), content, bytes)) {
            bytes.write(content.getBytes(StandardCharsets.UTF_8));
        }
        assertThat(check(rules, new MockMultipartFile("file", name, "image/png", bytes.toByteArray()))
                        .isValid())
                .isEqualTo(valid);
    }

    @Test
    void aSpreadsheetsUnicodeExportIsText() {
        assertThat(check(
                                "fileType:csv",
                                new MockMultipartFile("file", "a.csv", null, "a;b".getBytes(StandardCharsets.UTF_16)))
                        .isValid())
                .isTrue();
    }

    @Test
    void sizesHaveUnits(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("a.bin"), new byte[1025]);
        assertThat(check("file|max:1KB", file).first("cover"))
                .contains("The cover field must be a file of at most 1 KB.");
        assertThat(check("fileSize:1.5 kb", file.toFile()).isValid()).isTrue();
        assertThat(check("fileSize:2KB..1MB", new FileSystemResource(file)).first("cover"))
                .contains("The cover field must be a file of at least 2 KB.");
        assertThat(check("file", folder.resolve("missing")).isValid()).isFalse();
    }

    @Test
    void aFileInputThatWasLeftAloneIsEmpty() {
        MultipartFile none = new MockMultipartFile("cover", "", "application/octet-stream", new byte[0]);
        assertThat(check("image", none).isValid()).isTrue();
        assertThat(check("required|image", none).first("cover")).contains("The cover field is required.");
    }

    private ValidationResult check(String rules, Object file) {
        return validator.validate(Map.of("cover", file), RuleSet.of("cover", rules));
    }
}
