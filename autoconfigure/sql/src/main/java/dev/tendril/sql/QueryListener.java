package dev.tendril.sql;

/** Hears of every statement, on the thread that ran it. Declare one as a bean. What it throws is logged and goes no further. */
@FunctionalInterface
public interface QueryListener {

    void onQuery(ExecutedQuery query);
}
