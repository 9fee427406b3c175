package dev.tendril.web.once;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;

/** What the store of replies says to an {@link Attempt}. */
public sealed interface Verdict {

    /** The request has run, and this was its reply. */
    non-sealed interface Replay extends Verdict {

        /** Sends the reply again, with headers that mark it as a repeat. */
        void writeTo(HttpServletResponse response, Map<String, String> marks) throws IOException;
    }

    /** Every answer but a reply. */
    enum Status implements Verdict {
        /** The store does not have the key. After a claim, the caller is to run the request. */
        NEW,
        /** An earlier attempt is still running. */
        RUNNING,
        /** An earlier attempt may have run, and there is no reply to give. */
        UNKNOWN,
        /** The key was used for other content. */
        OTHER_CONTENT,
        /** The key was used by someone else. */
        OTHER_OWNER,
        /** A first attempt names another store. */
        ELSEWHERE,
        /** There is no room for a key that must be kept. */
        FULL
    }
}
