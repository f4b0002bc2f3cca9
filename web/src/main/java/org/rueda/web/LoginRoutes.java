package org.rueda.web;

import io.javalin.http.Context;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.rueda.engine.log.Texts;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.login.Login;
import org.rueda.venue.request.TokenTable;
import org.rueda.web.backend.Commands;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Json;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** Getting a token, Primary's way or the console's, giving it back, and the operator's ending of a user's sessions. */
final class LoginRoutes {
    /** Each holds one of the server's threads while its password waits to be hashed. */
    private static final int AT_ONCE = 128;

    private static final int PER_ADDRESS = 32;
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final String ENDS_TOKEN = "Ends the token that it is sent with";

    record Granted(String token, long expiresInSeconds, String user, String role, String agent) {}

    record Done(String status) {}

    /** What a user had when its sessions were ended. */
    record Dropped(String status, boolean fixSession, long tokens) {}

    record Users(List<User> users) {}

    /** @param tokens those given and not yet ended or forgotten */
    record User(String user, String role, String agent, long tokens) {}

    private final Authenticator authenticator;
    private final Tokens tokens;
    private final Commands commands;
    private final Consumer<String> log;
    private final Places waiting = new Places(AT_ONCE, PER_ADDRESS);

    LoginRoutes(Authenticator authenticator, Tokens tokens, Commands commands, Consumer<String> log) {
        this.commands = commands;
        this.authenticator = authenticator;
        this.tokens = tokens;
        this.log = log;
    }

    List<Route> routes() {
        return List.of(
                Route.post(
                                "/auth/getToken",
                                Route.OPEN,
                                "Takes the headers X-Username and X-Password, and gives X-Auth-Token")
                        .replies(Done.class, request -> context -> {
                            Granted granted =
                                    logIn(header(context, "X-Username"), header(context, "X-Password"), context);
                            context.header(Tokens.HEADER, granted.token).result(Json.write(new Done("OK")));
                        }),
                Route.post("/api/login", Route.OPEN, "Gives a token, to be sent in the header X-Auth-Token")
                        .needs("user", FieldType.NAME, "")
                        .needs("password", FieldType.TEXT, "")
                        .replies(
                                Granted.class,
                                request -> context -> context.result(
                                        Json.write(logIn(request.text("user"), request.text("password"), context)))),
                logOut(Route.post("/api/logout", Route.ALL, ENDS_TOKEN)),
                logOut(Route.get("/auth/removeToken", Route.ALL, ENDS_TOKEN)),
                logOut(Route.post("/auth/removeToken", Route.ALL, ENDS_TOKEN)),
                Route.get("/api/users", Route.STAFF, "Every login, and its tokens")
                        .answersLive(Users.class, request -> users()),
                Route.post("/api/sessions/drop", Route.OPERATORS, "Ends a user's FIX session, tokens and WebSockets")
                        .needs("user", FieldType.NAME, "")
                        .answers(Dropped.class, this::drop));
    }

    private Route logOut(Route.Draft route) {
        return route.replies(Done.class, request -> context -> {
            tokens.revoke(header(context, Tokens.HEADER));
            context.result(Json.write(new Done("OK")));
        });
    }

    private Users users() {
        return new Users(tokens.counts().entrySet().stream()
                .map(each -> new User(
                        each.getKey().user(),
                        each.getKey().role().label(),
                        each.getKey().agent(),
                        each.getValue()))
                .sorted(Comparator.comparing(User::user))
                .toList());
    }

    private Dropped drop(Request request) {
        String user = request.text("user");
        if (!tokens.hasUser(user)) {
            throw HttpError.notFound("There is no user " + FieldException.quote(user));
        }
        boolean hadFixSession = commands.endSession(user, "The operator ended this session");
        log.accept("HTTP " + request.login().user() + ": ended the sessions of " + FieldException.quote(user));
        return new Dropped("OK", hadFixSession, tokens.revokeAll(user));
    }

    private Granted logIn(String user, String password, Context context) {
        if (user.length() > Texts.MAX_NAME_BYTES) {
            throw new FieldException("user", "a name has at most " + Texts.MAX_NAME_BYTES + " characters");
        }

        Authenticator.Verdict verdict = check(user, password, context.ip());
        Login login = verdict.login();
        if (login == null) {
            log.accept("HTTP " + FieldException.quote(user) + " at " + context.ip() + ": " + verdict.refusal());
            throw verdict.mustWait()
                    ? HttpError.busy(verdict.refusal())
                    : new HttpError(401, "bad_login", verdict.refusal());
        }
        log.accept("HTTP " + login.user() + " at " + context.ip() + ": logged in");
        String token = tokens.issue(login, verdict.passwordMark());
        return new Granted(
                token, TokenTable.LIFE.toSeconds(), login.user(), login.role().label(), login.agent());
    }

    private Authenticator.Verdict check(String user, String password, String address) {
        if (!waiting.take(address)) {
            throw HttpError.busy("Too many logins are waiting; try again shortly");
        }
        try {
            return authenticator.await(user, password, address, PATIENCE);
        } finally {
            waiting.release(address);
        }
    }

    private static String header(Context context, String name) {
        String value = context.header(name);
        if (value == null) {
            throw new HttpError(401, "bad_login", "There is no " + name + " header");
        }
        return value;
    }
}
