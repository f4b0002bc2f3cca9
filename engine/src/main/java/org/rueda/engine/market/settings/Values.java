package org.rueda.engine.market.settings;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.money.Decimals;
import org.rueda.journal.record.Reason;

/** Settings as text, read into their types. A value that doesn't fit is refused by its key. */
record Values(Map<Setting, String> texts) {
    static final long NANOS_PER_MINUTE = 60_000_000_000L;

    String text(Setting setting) {
        return texts.getOrDefault(setting, setting.fallback());
    }

    boolean flag(Setting setting) {
        String text = text(setting);
        Refusal.expect(text.equals("true") || text.equals("false"), setting.key() + " must be true or false");
        return text.equals("true");
    }

    int count(Setting setting, int max) {
        return Decimals.read(setting.key(), text(setting), max, 0).intValueExact();
    }

    /** A percentage, in millionths. */
    long ppm(Setting setting, int maxPct) {
        return Decimals.ppm(setting.key(), text(setting), maxPct);
    }

    long minutes(Setting setting) {
        return count(setting, 24 * 60) * NANOS_PER_MINUTE;
    }

    long timeOfDay(Setting setting) {
        try {
            return LocalTime.parse(text(setting)).toNanoOfDay();
        } catch (DateTimeException e) {
            throw new Refusal(Reason.INVALID, setting.key() + " must be a time such as 11:00, not " + text(setting));
        }
    }

    /** An amount in micros, or the largest long for "none". */
    long limit(Setting setting) {
        return text(setting).equals("none") ? Long.MAX_VALUE : Decimals.amount(setting.key(), text(setting));
    }

    <E extends Enum<E>> E choice(Setting setting, Class<E> type) {
        List<String> names = new ArrayList<>();
        for (E choice : type.getEnumConstants()) {
            String name = choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
            if (name.equalsIgnoreCase(text(setting))) {
                return choice;
            }
            names.add(name);
        }
        throw new Refusal(
                Reason.INVALID,
                setting.key() + " must be one of " + String.join(", ", names) + ", not " + text(setting));
    }

    List<String> words(Setting setting) {
        return Arrays.stream(text(setting).split(" ", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Amounts in micros by name, from words of the form name:amount. */
    Map<String, Long> amounts(Setting setting) {
        Map<String, Long> amounts = new LinkedHashMap<>();
        for (String word : words(setting)) {
            int colon = word.indexOf(':');
            Refusal.expect(colon > 0, setting.key() + " must be words of the form " + setting.description());
            amounts.put(word.substring(0, colon), Decimals.amount(setting.key(), word.substring(colon + 1)));
        }
        return Collections.unmodifiableMap(amounts);
    }
}
