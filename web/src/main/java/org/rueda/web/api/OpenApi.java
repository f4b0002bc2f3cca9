package org.rueda.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HandlerType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Field;
import org.rueda.replay.Rows;
import org.rueda.web.route.Idempotency;
import org.rueda.web.route.Json;
import org.rueda.web.route.Route;

/** The OpenAPI document, made from the table of routes so that the two can't disagree. */
public final class OpenApi {
    public static final String PATH = "/api/openapi.json";

    private OpenApi() {}

    /** The route that serves the document of the others and of itself. */
    public static Route route(List<Route> others) {
        ObjectNode document = Json.object().put("openapi", "3.1.0");
        Route own = Route.get(PATH, Route.OPEN, "This document").answers(JsonNode.class, request -> document);
        document.putObject("info")
                .put("title", "Rueda")
                .put("version", "1")
                .put(
                        "description",
                        "Times are the market's own, those of Buenos Aires. x-roles says who may call a route,"
                                + " and x-live that it can be watched over the WebSocket at " + Watches.PATH + ".");
        ObjectNode components = document.putObject("components");
        components
                .putObject("securitySchemes")
                .putObject("token")
                .put("type", "apiKey")
                .put("in", "header")
                .put("name", "X-Auth-Token");
        ObjectNode error = components
                .putObject("schemas")
                .putObject("Error")
                .put("type", "object")
                .putObject("properties");
        Stream.of("status", "description", "code", "leader", "cause")
                .forEach(name -> error.putObject(name).put("type", "string"));
        ObjectNode paths = document.putObject("paths");
        Stream.concat(others.stream(), Stream.of(own))
                .forEach(route -> describe(
                        route,
                        paths.withObjectProperty(route.path())
                                .putObject(route.method().name().toLowerCase(Locale.ROOT))));
        return own;
    }

    private static void describe(Route route, ObjectNode operation) {
        operation.put("summary", route.summary()).put("x-live", route.isLive());
        route.roleNames().forEach(operation.putArray("x-roles")::add);
        ArrayNode security = operation.putArray("security");
        if (!route.roles().isEmpty()) {
            security.addObject().putArray("token");
        }
        if (route.method().equals(HandlerType.POST) && !route.fields().isEmpty()) {
            ObjectNode body = content(operation.putObject("requestBody"), Json.MEDIA_TYPE)
                    .put("type", "object")
                    .put("additionalProperties", false);
            ArrayNode required = body.putArray("required");
            route.fields().stream().filter(Field::required).forEach(field -> required.add(field.name()));
            route.fields()
                    .forEach(field -> describe(
                            field, body.withObjectProperty("properties").putObject(field.name())));
        } else {
            for (Field field : route.fields()) {
                ObjectNode parameter =
                        operation.withArrayProperty("parameters").addObject().put("name", field.name());
                parameter.put("in", route.path().contains("{" + field.name() + "}") ? "path" : "query");
                describe(field, parameter.put("required", field.required()).putObject("schema"));
            }
        }
        if (route.isCommand()) {
            operation
                    .withArrayProperty("parameters")
                    .addObject()
                    .put("name", Idempotency.HEADER)
                    .put("in", "header")
                    .put("description", "Sent again with the same key, the command acts once and is answered alike")
                    .putObject("schema")
                    .put("type", "string");
        }
        ObjectNode responses = operation.putObject("responses");
        ObjectNode done = responses.putObject("200").put("description", "Done");
        describe(route.answer(), false, content(done, route.answer() == String.class ? "text/plain" : Json.MEDIA_TYPE));
        content(responses.putObject("default").put("description", "Not done, and why"), Json.MEDIA_TYPE)
                .put("$ref", "#/components/schemas/Error");
    }

    private static ObjectNode content(ObjectNode holder, String mediaType) {
        return holder.putObject("content").putObject(mediaType).putObject("schema");
    }

    private static void describe(Field field, ObjectNode schema) {
        String note = switch (field.type()) {
            case SET -> "Any of " + String.join(", ", field.choices()) + ", joined by a vertical bar";
            case COUNT_OR_ALL -> "A whole number, or all";
            default -> field.description();
        };
        if (!note.isEmpty()) {
            schema.put("description", note);
        }
        switch (field.type()) {
            case COUNT -> schema.put("type", "integer");
            case COUNT_OR_ALL -> schema.putArray("type").add("integer").add("string");
            case PRICE, CENTS, DECIMAL -> schema.putArray("type").add("number").add("string");
            case DATE -> schema.put("type", "string").put("format", "date");
            case ENUM -> field.choices().forEach(schema.put("type", "string").putArray("enum")::add);
            case SET -> field.choices().forEach(schema.put("type", "string").putArray("x-choices")::add);
            default -> schema.put("type", "string");
        }
    }

    private static void describe(Type type, boolean isNullable, ObjectNode schema) {
        String name = "object";
        if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
            name = "array";
            describe(list.getActualTypeArguments()[0], false, schema.putObject("items"));
        } else if (type instanceof Class<?> choice && choice.isEnum()) {
            name = "string";
            ArrayNode words = schema.putArray("enum");
            Stream.of(choice.getEnumConstants())
                    .map(constant -> Rows.word((Enum<?>) constant))
                    .filter(word -> !word.equals("null_val"))
                    .forEach(words::add);
            if (isNullable) {
                words.addNull();
            }
        } else if (type instanceof Class<?> record && record.isRecord()) {
            for (RecordComponent component : record.getRecordComponents()) {
                describe(
                        component.getGenericType(),
                        component.getAnnotatedType().isAnnotationPresent(Nullable.class),
                        schema.withObjectProperty("properties").putObject(Json.name(component.getName())));
            }
        } else {
            name = Map.<Type, String>of(
                            String.class,
                            "string",
                            BigDecimal.class,
                            "number",
                            long.class,
                            "integer",
                            Long.class,
                            "integer",
                            boolean.class,
                            "boolean")
                    .getOrDefault(type, name);
        }
        if (isNullable) {
            schema.putArray("type").add(name).add("null");
        } else {
            schema.put("type", name);
        }
    }
}
