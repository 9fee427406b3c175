package dev.tendril.wire.autoconfigure;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.util.unit.DataSize;

/** Settings of live components. */
@ConfigurationProperties(prefix = "tendril.wire", ignoreUnknownFields = false)
public final class WireProperties {

    /** Whether live components are on. */
    private boolean enabled = true;

    /** Path of the update endpoint, within the context path. */
    private String updatePath = "/wire/update";

    /** Path at which the bundled client is served, within the context path. */
    private String clientPath = "/wire/client.js";

    /** Address of another client for pages to load, such as the stock livewire.js. A path follows the context path. */
    private @Nullable String clientUrl;

    /** Whether pages with a component get the client and its styles without asking for them. */
    private boolean injectAssets = true;

    /** Folder of the components' templates, within Thymeleaf's prefix. */
    private String templateFolder = "wires";

    /** Template with a wire:slot element, for components that are a controller's whole page. By default a plain page. */
    private @Nullable String layout;

    /** Template, or "template :: fragment", shown to a user whom a component refuses. By default nothing is shown. */
    private @Nullable String refusalTemplate;

    /** Whether to strip white space around the text that the browser sends. */
    private boolean trimStrings;

    /** Whether a template that names a missing action or property fails. By default it does in development and tests. */
    private @Nullable Boolean checkTemplates;

    /** How long the client waits for a reply before it tries again. */
    private Duration requestTimeout = Duration.ofSeconds(10);

    /** Largest update request, and so the most state that a component can have. */
    private DataSize maxRequestSize = DataSize.ofMegabytes(1);

    /** Most segments in the dotted path of an update. */
    private int maxPathDepth = 10;

    /** Most calls to one component in a request. */
    private int maxCalls = 50;

    /** Most components in a request. */
    private int maxComponents = 200;

    /** Most empty items that a component's updates may add to lists by skipping indexes. */
    private int maxListGap = 100;

    /** Most values in a request's updates and arguments, counting every member of an object that they create. */
    private int maxValues = 100_000;

    /** Largest reply to an update: the markup, snapshots and effects of all its components, without downloads. */
    private DataSize maxReplySize = DataSize.ofMegabytes(4);

    /** Most that the actions of one request may give the browser to download. */
    private DataSize maxDownloadSize = DataSize.ofMegabytes(25);

    private final UploadProperties uploads = new UploadProperties();

    private final NavigateProperties navigate = new NavigateProperties();

    public boolean isEnabled() {
        return enabled;
    }

    public void setEnabled(boolean enabled) {
        this.enabled = enabled;
    }

    public String getUpdatePath() {
        return updatePath;
    }

    public void setUpdatePath(String updatePath) {
        this.updatePath = updatePath;
    }

    public String getClientPath() {
        return clientPath;
    }

    public void setClientPath(String clientPath) {
        this.clientPath = clientPath;
    }

    public @Nullable String getClientUrl() {
        return clientUrl;
    }

    public void setClientUrl(@Nullable String clientUrl) {
        this.clientUrl = clientUrl;
    }

    public boolean isInjectAssets() {
        return injectAssets;
    }

    public void setInjectAssets(boolean injectAssets) {
        this.injectAssets = injectAssets;
    }

    public String getTemplateFolder() {
        return templateFolder;
    }

    public void setTemplateFolder(String templateFolder) {
        this.templateFolder = templateFolder;
    }

    public @Nullable String getLayout() {
        return layout;
    }

    public void setLayout(@Nullable String layout) {
        this.layout = layout;
    }

    public @Nullable String getRefusalTemplate() {
        return refusalTemplate;
    }

    public void setRefusalTemplate(@Nullable String refusalTemplate) {
        this.refusalTemplate = refusalTemplate;
    }

    public boolean isTrimStrings() {
        return trimStrings;
    }

    public void setTrimStrings(boolean trimStrings) {
        this.trimStrings = trimStrings;
    }

    public @Nullable Boolean getCheckTemplates() {
        return checkTemplates;
    }

    public void setCheckTemplates(@Nullable Boolean checkTemplates) {
        this.checkTemplates = checkTemplates;
    }

    public Duration getRequestTimeout() {
        return requestTimeout;
    }

    public void setRequestTimeout(Duration requestTimeout) {
        this.requestTimeout = requestTimeout;
    }

    public int getMaxValues() {
        return maxValues;
    }

    public void setMaxValues(int maxValues) {
        this.maxValues = maxValues;
    }

    public DataSize getMaxReplySize() {
        return maxReplySize;
    }

    public void setMaxReplySize(DataSize maxReplySize) {
        this.maxReplySize = maxReplySize;
    }

    public DataSize getMaxDownloadSize() {
        return maxDownloadSize;
    }

    public void setMaxDownloadSize(DataSize maxDownloadSize) {
        this.maxDownloadSize = maxDownloadSize;
    }

    public DataSize getMaxRequestSize() {
        return maxRequestSize;
    }

    public void setMaxRequestSize(DataSize maxRequestSize) {
        this.maxRequestSize = maxRequestSize;
    }

    public int getMaxPathDepth() {
        return maxPathDepth;
    }

    public void setMaxPathDepth(int maxPathDepth) {
        this.maxPathDepth = maxPathDepth;
    }

    public int getMaxCalls() {
        return maxCalls;
    }

    public void setMaxCalls(int maxCalls) {
        this.maxCalls = maxCalls;
    }

    public int getMaxComponents() {
        return maxComponents;
    }

    public void setMaxComponents(int maxComponents) {
        this.maxComponents = maxComponents;
    }

    public int getMaxListGap() {
        return maxListGap;
    }

    public void setMaxListGap(int maxListGap) {
        this.maxListGap = maxListGap;
    }

    public UploadProperties getUploads() {
        return uploads;
    }

    public NavigateProperties getNavigate() {
        return navigate;
    }

    /** Settings of uploads. */
    public static final class UploadProperties {

        /** Path to which files are posted, within the context path. */
        private String path = "/wire/upload";

        /** Path at which uploads are previewed, within the context path. */
        private String previewPath = "/wire/preview";

        /** Largest file. */
        private DataSize maxSize = DataSize.ofMegabytes(12);

        /** Most files in one upload. */
        private int maxFiles = 50;

        /** Folder of the temporary files, which all nodes must share. By default a private one in the system's temporary directory. */
        private @Nullable String folder;

        /** Most that the temporary files may take up together. */
        private DataSize maxFolderSize = DataSize.ofGigabytes(5);

        /** How long after asking for an upload the browser may begin it. */
        private Duration urlTtl = Duration.ofMinutes(5);

        /** Longest time for which a preview address works. */
        private Duration previewTtl = Duration.ofMinutes(30);

        /** How long a temporary file and its reference last. */
        private Duration ttl = Duration.ofHours(24);

        /** How often abandoned files are deleted. */
        private Duration pruneInterval = Duration.ofHours(1);

        public String getPath() {
            return path;
        }

        public void setPath(String path) {
            this.path = path;
        }

        public String getPreviewPath() {
            return previewPath;
        }

        public void setPreviewPath(String previewPath) {
            this.previewPath = previewPath;
        }

        public DataSize getMaxSize() {
            return maxSize;
        }

        public void setMaxSize(DataSize maxSize) {
            this.maxSize = maxSize;
        }

        public int getMaxFiles() {
            return maxFiles;
        }

        public void setMaxFiles(int maxFiles) {
            this.maxFiles = maxFiles;
        }

        public @Nullable String getFolder() {
            return folder;
        }

        public void setFolder(@Nullable String folder) {
            this.folder = folder;
        }

        public DataSize getMaxFolderSize() {
            return maxFolderSize;
        }

        public void setMaxFolderSize(DataSize maxFolderSize) {
            this.maxFolderSize = maxFolderSize;
        }

        public Duration getUrlTtl() {
            return urlTtl;
        }

        public void setUrlTtl(Duration urlTtl) {
            this.urlTtl = urlTtl;
        }

        public Duration getPreviewTtl() {
            return previewTtl;
        }

        public void setPreviewTtl(Duration previewTtl) {
            this.previewTtl = previewTtl;
        }

        public Duration getTtl() {
            return ttl;
        }

        public void setTtl(Duration ttl) {
            this.ttl = ttl;
        }

        public Duration getPruneInterval() {
            return pruneInterval;
        }

        public void setPruneInterval(Duration pruneInterval) {
            this.pruneInterval = pruneInterval;
        }
    }

    /** Settings of wire:navigate. */
    public static final class NavigateProperties {

        /** Whether a bar shows while a slow page is fetched. */
        private boolean progressBar = true;

        /** CSS colour of that bar. */
        private String progressBarColor = "#2299dd";

        public boolean isProgressBar() {
            return progressBar;
        }

        public void setProgressBar(boolean progressBar) {
            this.progressBar = progressBar;
        }

        public String getProgressBarColor() {
            return progressBarColor;
        }

        public void setProgressBarColor(String progressBarColor) {
            this.progressBarColor = progressBarColor;
        }
    }
}
