package org.rueda.web.route;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rueda.venue.request.Digest;
import org.rueda.venue.request.Outcome;
import org.rueda.venue.request.RequestKey;

/** One request's Idempotency-Key, if it has one, and whether it turned out to be a repeat. */
public final class Idempotency {
    public static final String HEADER = "Idempotency-Key";
    public static final String REPEAT_HEADER = "Idempotent-Replayed";

    private static final Pattern FORM = Pattern.compile("[ -~]{1,255}");

    private final List<String> headers;
    private final String path;
    private final Map<String, String> values;
    private boolean isRepeat;

    public Idempotency(List<String> headers, String path, Map<String, String> values) {
        this.headers = headers;
        this.path = path;
        this.values = values;
    }

    /** Two requests are the same if they give one route the same values, in any order. */
    public @Nullable RequestKey key(String chosenId) {
        if (headers.isEmpty()) {
            return null;
        } else if (headers.size() > 1 || !FORM.matcher(headers.get(0)).matches()) {
            throw HttpError.badRequest("Send one " + HEADER + ", of 1 to 255 printable ASCII characters");
        }
        List<String> request = new ArrayList<>(List.of(path));
        new TreeMap<>(values)
                .forEach((name, value) -> request.addAll(value.isEmpty() ? List.of() : List.of(name, value)));
        return new RequestKey(Digest.of(headers), Digest.of(request), chosenId);
    }

    public void answerWith(Outcome outcome) {
        isRepeat = outcome.repeated() != null;
    }

    public boolean isRepeat() {
        return isRepeat;
    }
}
