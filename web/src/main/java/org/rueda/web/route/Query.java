package org.rueda.web.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import org.rueda.journal.schema.FieldException;

/** The part of a URL after the question mark. */
public final class Query {
    private Query() {}

    public static Map<String, String> parse(String query) {
        Map<String, String> values = new HashMap<>();
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty() && values.put(decode(parts[0]), parts.length == 1 ? "" : decode(parts[1])) != null) {
                throw HttpError.badRequest(FieldException.quote(parts[0]) + " is given twice");
            }
        }
        return values;
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw HttpError.badRequest(FieldException.quote(text) + " has a % that is not an escape; write it as %25");
        }
    }
}
