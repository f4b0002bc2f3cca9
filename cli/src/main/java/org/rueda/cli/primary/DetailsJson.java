package org.rueda.cli.primary;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.input.InputException;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;

/** Reads the answer of Primary's {@code /rest/instruments/details}, or only its array of instruments. */
final class DetailsJson {
    private static final int MAX_EXPONENT = 30;

    private DetailsJson() {}

    static List<Instrument> read(Path file, String json) {
        JsonNode root = parse(file, json);
        JsonNode details = root.isArray() ? root : root.path("instruments");
        if (!details.isArray() || (!details.isEmpty() && details.findValue("minPriceIncrement") == null)) {
            throw new InputException(file, "there are no instrument details here; save /rest/instruments/details");
        }
        List<Instrument> instruments = new ArrayList<>();
        for (JsonNode detail : details) {
            try {
                instruments.add(instrument(detail));
            } catch (FieldException e) {
                throw new InputException(file, "instrument " + (instruments.size() + 1) + ", " + e.getMessage());
            }
        }
        return instruments;
    }

    private static JsonNode parse(Path file, String json) {
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(json);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String cause = "this is not JSON: " + e.getOriginalMessage().replaceAll("\\p{C}", "?");
            throw at == null
                    ? new InputException(file, cause)
                    : new InputException(file, at.getLineNr(), String.valueOf(at.getColumnNr()), cause);
        }
    }

    private static Instrument instrument(JsonNode detail) {
        String symbol = detail.path("instrumentId").path("symbol").asText("");
        if (symbol.isEmpty()) {
            throw new FieldException("instrumentId.symbol", "a value is required");
        }
        String maturity = detail.path("maturityDate").asText("").replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
        return new Instrument(
                symbol,
                detail.path("cficode").asText(""),
                detail.path("segment").path("marketSegmentId").asText(""),
                detail.path("currency").asText(""),
                maturity.isEmpty() ? null : LocalDate.ofEpochDay(Canonical.parseDate("maturityDate", maturity)),
                number(detail, "minPriceIncrement"),
                Objects.requireNonNullElse(number(detail, "contractMultiplier"), BigDecimal.ZERO),
                // Primary's own spelling.
                Objects.requireNonNullElse(number(detail, "priceConvertionFactor"), BigDecimal.ONE),
                number(detail, "minTradeVol"),
                number(detail, "maxTradeVol"),
                null,
                "");
    }

    private static @Nullable BigDecimal number(JsonNode detail, String name) {
        JsonNode value = detail.path(name);
        boolean spellable = value.isNumber() && Math.abs(value.decimalValue().scale()) <= MAX_EXPONENT;
        String text = spellable ? value.decimalValue().toPlainString() : value.asText("");
        return text.isEmpty() ? null : Canonical.parseDecimal(name, text);
    }
}
