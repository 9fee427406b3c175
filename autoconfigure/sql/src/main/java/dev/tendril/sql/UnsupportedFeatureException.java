package dev.tendril.sql;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** The database cannot do what was asked, and Tendril has no faithful way to emulate it. */
public class UnsupportedFeatureException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    public UnsupportedFeatureException(String database, String feature, String advice) {
        super(database + " does not support " + feature + ". " + advice);
    }
}
