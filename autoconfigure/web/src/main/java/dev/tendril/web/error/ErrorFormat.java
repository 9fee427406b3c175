package dev.tendril.web.error;

/** The forms that an error can take. */
public enum ErrorFormat {
    /** A problem document, or what the {@link ErrorFormatter} returns. */
    JSON,
    /** The app's error page, or the built-in one. */
    HTML,
    /** As {@link #JSON}, in XML. */
    XML
}
