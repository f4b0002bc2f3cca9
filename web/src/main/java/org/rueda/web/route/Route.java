package org.rueda.web.route;

import io.javalin.http.HandlerType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.Role;

/**
 * One line of the table that the server, the console's feed and the OpenAPI document are all made from.
 *
 * @param roles who may call it; empty if it needs no login
 * @param fields its path and query parameters, or for a POST the members of its body
 * @param answer the type of what the handler returns, which is written as JSON unless it is a {@link Reply}
 * @param isLive whether it is quick enough to be watched over WebSocket
 */
public record Route(
        HandlerType method,
        String path,
        Set<Role> roles,
        String summary,
        List<Field> fields,
        Class<?> answer,
        boolean isLive,
        Function<Request, ?> handler) {
    public static final Set<Role> OPEN = Set.of();
    public static final Set<Role> ALL = Set.of(Role.values());
    public static final Set<Role> TRADERS = Set.of(Role.AGENT, Role.OPERATOR);
    public static final Set<Role> STAFF = Set.of(Role.OPERATOR, Role.AUDITOR);
    public static final Set<Role> OPERATORS = Set.of(Role.OPERATOR);

    public static Draft get(String path, Set<Role> roles, String summary) {
        return new Draft(HandlerType.GET, path, roles, summary);
    }

    public static Draft post(String path, Set<Role> roles, String summary) {
        return new Draft(HandlerType.POST, path, roles, summary);
    }

    /** Whether it sends a command, and so takes an {@link Idempotency} key. Primary's do so with a GET. */
    public boolean isCommand() {
        return path.startsWith("/api/commands/") || (path.startsWith("/rest/") && roles.equals(TRADERS));
    }

    public Object call(@Nullable Login login, Map<String, String> values) {
        return call(login, values, new Idempotency(List.of(), path, values));
    }

    /** Checks the caller's role and the names of the values, and runs the handler. */
    public Object call(@Nullable Login login, Map<String, String> values, Idempotency idempotency) {
        if (!roles.isEmpty() && (login == null || !roles.contains(login.role()))) {
            throw new HttpError(
                    403, "forbidden", "Access denied: this is for an " + String.join(" or an ", roleNames()));
        }
        // Primary's clients send values that Rueda has no use for. Under /api, an unknown name is a slip.
        if (path.startsWith("/api/")) {
            values.keySet().forEach(this::requireKnown);
        }
        return handler.apply(new Request(login, values, idempotency));
    }

    public List<String> roleNames() {
        return roles.stream().sorted().map(Role::label).toList();
    }

    private void requireKnown(String name) {
        if (fields.stream().noneMatch(field -> field.name().equals(name))) {
            String known = fields.stream().map(Field::name).collect(Collectors.joining(", "));
            throw HttpError.badRequest(FieldException.quote(name) + " is unknown: " + path + " takes "
                    + (known.isEmpty() ? "nothing" : known));
        }
    }

    /** A route that has yet to be given its handler. */
    public static final class Draft {
        private final HandlerType method;
        private final String path;
        private final Set<Role> roles;
        private final String summary;
        private final List<Field> fields = new ArrayList<>();

        private Draft(HandlerType method, String path, Set<Role> roles, String summary) {
            this.method = method;
            this.path = path;
            this.roles = roles;
            this.summary = summary;
        }

        public Draft needs(String name, FieldType type, String description) {
            return with(List.of(new Field(name, type, true, List.of(), description)));
        }

        public Draft takes(String name, FieldType type, String description) {
            return with(List.of(new Field(name, type, false, List.of(), description)));
        }

        public Draft with(List<Field> more) {
            fields.addAll(more);
            return this;
        }

        public <T> Route answers(Class<T> type, Function<Request, T> handler) {
            return new Route(method, path, roles, summary, List.copyOf(fields), type, false, handler);
        }

        public <T> Route answersLive(Class<T> type, Function<Request, T> handler) {
            return new Route(method, path, roles, summary, List.copyOf(fields), type, true, handler);
        }

        /** For an answer of that shape that writes itself. */
        public Route replies(Class<?> shape, Function<Request, Reply> handler) {
            return new Route(method, path, roles, summary, List.copyOf(fields), shape, false, handler);
        }
    }
}
