package dev.tendril.web.autoconfigure;

import dev.tendril.web.InvalidWebSettingException;
import java.time.Duration;
import org.springframework.util.unit.DataSize;

/** The store of replies, by which live components and the idempotent middleware run a request once. */
public class ReplyProperties {

    /** Where replies are kept. Several nodes need redis to answer for each other. */
    private TendrilWebProperties.Store store = TendrilWebProperties.Store.MEMORY;

    /** Most that the store holds. A reply of more than a sixteenth of this is not kept. */
    private DataSize maxSize = DataSize.ofMegabytes(32);

    /** How long a live component's request is remembered. */
    private Duration ttl = Duration.ofMinutes(10);

    /** Prefix of the keys in Redis. */
    private String keyPrefix = "tendril:replies:";

    public TendrilWebProperties.Store getStore() {
        return store;
    }

    public void setStore(TendrilWebProperties.Store store) {
        this.store = store;
    }

    public DataSize getMaxSize() {
        return maxSize;
    }

    public void setMaxSize(DataSize maxSize) {
        this.maxSize = maxSize;
    }

    public Duration getTtl() {
        return ttl;
    }

    public void setTtl(Duration ttl) {
        this.ttl = ttl;
    }

    public String getKeyPrefix() {
        return keyPrefix;
    }

    public void setKeyPrefix(String keyPrefix) {
        this.keyPrefix = keyPrefix;
    }

    ReplyProperties checked() {
        if (maxSize.toKilobytes() < 64 || maxSize.toGigabytes() > 16) {
            throw new InvalidWebSettingException(
                    "tendril.web.replies.max-size is " + maxSize + ".", "Set it to between 64KB and 16GB.");
        }
        if (ttl.toMinutes() < 1 || ttl.toDays() > 366) {
            throw new InvalidWebSettingException(
                    "tendril.web.replies.ttl is " + ttl + ".", "Set it to between 1m and 366d.");
        }
        return this;
    }
}
