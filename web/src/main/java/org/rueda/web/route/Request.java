package org.rueda.web.route;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.venue.login.Login;

/** A call whose role has been checked, with its values: those of the path and the query, or of the body. */
public final class Request {
    private final @Nullable Login login;
    private final Map<String, String> values;
    private final Idempotency idempotency;

    Request(@Nullable Login login, Map<String, String> values, Idempotency idempotency) {
        this.idempotency = idempotency;
        this.login = login;
        this.values = values;
    }

    /** A route that is open to anyone has none. */
    public Login login() {
        return requireNonNull(login);
    }

    public Idempotency idempotency() {
        return idempotency;
    }

    /** Null if it is missing or empty. */
    public @Nullable String optional(String name) {
        String value = values.get(name);
        return value == null || value.isEmpty() ? null : value;
    }

    public String text(String name) {
        String value = optional(name);
        if (value == null) {
            throw new FieldException(name, "a value is required");
        }
        return value;
    }

    /** A whole number from 1 to {@code most}. */
    public long count(String name, long fallback, long most) {
        return count(name, optional(name), fallback, most);
    }

    public static long count(String name, @Nullable String text, long fallback, long most) {
        long count = text == null ? fallback : Canonical.parseCount(name, text);
        if (count < 1 || count > most) {
            throw new FieldException(name, "it must be " + (count < 1 ? "at least 1" : "at most " + most));
        }
        return count;
    }
}
