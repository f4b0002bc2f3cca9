package org.rueda.web;

import static java.util.Objects.requireNonNullElse;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginException;
import org.rueda.web.route.HttpError;

/**
 * The tokens in use. They live only in memory, and only in headers: with no cookie, a browser never sends one by itself
 * on behalf of another site's page.
 */
final class Tokens {
    static final String HEADER = "X-Auth-Token";
    static final Duration LIFE = Duration.ofHours(24);

    private static final int PER_USER = 100;
    private static final long LOOK_NANOS = TimeUnit.SECONDS.toNanos(1);

    private record Grant(Login login, String password, long issuedNanos) {}

    private final WebSettings settings;
    private final SecureRandom random = new SecureRandom();
    private final Map<String, Grant> grants = new HashMap<>();
    private final Map<String, ArrayDeque<String>> byUser = new HashMap<>();
    private Map<Login, String> passwords = Map.of();
    private String seenVersion = "";
    private long lookedNanos;

    Tokens(WebSettings settings) {
        this.settings = settings;
    }

    /** Marks that differ whenever a login's password does.  */
    synchronized Map<Login, String> passwords() {
        lookedNanos = settings.elapsedNanos().getAsLong();
        String version = settings.logins().version();
        if (!version.equals(seenVersion)) {
            seenVersion = version;
            try {
                passwords = settings.logins().passwordMarks();
            } catch (LoginException e) {
                settings.log().accept(String.valueOf(e.getMessage()));
            }
        }
        return passwords;
    }

    synchronized String issue(Login login, String passwordMark) {
        passwords(); // The login may be newer than the last look at the file.
        byte[] bytes = new byte[33];
        random.nextBytes(bytes);
        String token = Base64.getUrlEncoder().encodeToString(bytes);
        grants.put(token, new Grant(login, passwordMark, settings.elapsedNanos().getAsLong()));
        ArrayDeque<String> own = byUser.computeIfAbsent(login.key(), absent -> new ArrayDeque<>());
        own.removeIf(old -> !grants.containsKey(old));
        own.add(token);
        if (own.size() > PER_USER) {
            grants.remove(own.remove());
        }
        return token;
    }

    /** Null once the token has expired, or its user has been removed or given another password. */
    synchronized @Nullable Login find(@Nullable String token) {
        long now = settings.elapsedNanos().getAsLong();
        Grant grant = grants.get(token);
        if (grant == null || now - grant.issuedNanos >= LIFE.toNanos()) {
            return null;
        }
        Map<Login, String> current = now - lookedNanos < LOOK_NANOS ? passwords : passwords();
        return grant.password.equals(current.get(grant.login)) ? grant.login : null;
    }

    Login require(@Nullable String token) {
        Login login = find(token);
        if (login == null) {
            String cause = token == null ? "There is no " + HEADER + " header" : "The token is unknown or has expired";
            throw new HttpError(401, "unauthorized", cause + "; log in at /auth/getToken");
        }
        return login;
    }

    /** Returns how many tokens the user had. */
    synchronized long revokeAll(String user) {
        ArrayDeque<String> own = requireNonNullElse(byUser.remove(Login.key(user)), new ArrayDeque<>());
        own.removeIf(token -> grants.remove(token) == null);
        return own.size();
    }

    synchronized void revoke(@Nullable String token) {
        grants.remove(token);
    }
}
