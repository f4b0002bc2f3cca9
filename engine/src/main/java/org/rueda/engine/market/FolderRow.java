package org.rueda.engine.market;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.rueda.engine.log.Texts;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.Frame;
import org.rueda.journal.record.DeclareAccountDecoder;
import org.rueda.journal.record.DeclareAgentDecoder;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.DeclareUnderlyingDecoder;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Schema;

/** A declaration as text: its fields by name, without the empty ones and those that say nothing of the market. */
public record FolderRow(Action action, Map<String, String> values) {
    private static final Set<String> NOT_DECLARED = Set.of("time", "login", "reference", "id", "strict", Action.CLEAR);

    public static FolderRow of(DirectBuffer command) {
        int templateId = Frame.templateId(command, 0);
        Action action = Schema.get().actions().stream()
                .filter(each -> each.templateId() == templateId)
                .findAny()
                .orElseThrow();
        Map<String, String> values = new HashMap<>();
        Schema.get().read(command, 0).values().forEach(value -> values.put(value.name(), value.text()));
        values.keySet().removeAll(NOT_DECLARED);
        return new FolderRow(action, values);
    }

    /** The row that this one became by a command from {@link #change}. */
    FolderRow after(DirectBuffer change) {
        List<String> cleared = Texts.items(
                Objects.requireNonNullElse(Schema.get().read(change, 0).get(Action.CLEAR), ""));
        FolderRow next = of(change);
        action.changeable().stream()
                .filter(field -> values.containsKey(field) && !cleared.contains(field))
                .forEach(field -> next.values.putIfAbsent(field, values.get(field)));
        return next;
    }

    /**
     * Writes the command that changes what differs in the next row, and leaves the rest as commands may have set it.
     */
    public void change(FolderRow next, MutableDirectBuffer command) {
        Map<String, String> changed = new HashMap<>(next.values);
        action.changeable().forEach(field -> changed.remove(field, values.get(field)));
        changed.put(
                Action.CLEAR,
                action.changeable().stream()
                        .filter(field -> values.containsKey(field) && !next.values.containsKey(field))
                        .collect(Collectors.joining("|")));
        action.encode(0, Logins.FOLDER, 0, changed::get, command, 0);
    }

    void write(MutableDirectBuffer command) {
        action.encode(0, Logins.FOLDER, 0, values::get, command, 0);
    }

    /** Each field that the market has otherwise than this row says, in words. */
    public List<String> disagreements(Market market, Subject subject) {
        List<String> found = new ArrayList<>();
        switch (subject.templateId()) {
            case DeclareUnderlyingDecoder.TEMPLATE_ID -> {
                Underlying underlying = market.requireUnderlying(subject.name());
                compare(
                        text(underlying.rates(), underlying.trading(), underlying.risk()),
                        text(Underlying.Rates.USUAL, TradingTerms.USUAL, RiskTerms.USUAL),
                        found);
            }
            case DeclareAgentDecoder.TEMPLATE_ID -> {
                Agent agent = market.requireAgent(subject.name());
                compare(List.of("" + agent.shares(), agent.segment()), List.of("1", Agent.USUAL_SEGMENT), found);
            }
            case DeclareAccountDecoder.TEMPLATE_ID ->
                compare(List.of(market.requireAccount(subject.name()).group()), List.of(""), found);
            case DeclareSeriesDecoder.TEMPLATE_ID -> {
                Series series = subject.liveSeries(market);
                if (series != null) {
                    compare(text(series.terms()), text(Series.Terms.usual(series.kind(), series.legs())), found);
                }
            }
            default -> {}
        }
        return found;
    }

    /** Both lists follow the order of the action's changeable fields. */
    private void compare(List<String> inForce, List<String> usual, List<String> found) {
        for (int i = 0; i < inForce.size(); i++) {
            String field = action.changeable().get(i);
            String ours = values.getOrDefault(field, usual.get(i));
            if (field.endsWith("_at") && !ours.isEmpty()) {
                ours = TradingTerms.time(TradingTerms.hour(field, ours));
            } else if (ours.equals("0")
                    && usual.get(i).isEmpty()
                    && (field.equals("band_pct") || field.equals("interrupt_pct"))) {
                ours = "";
            }
            boolean isName = field.equals("group") || field.equals("index");
            if (isName ? !ours.equals(inForce.get(i)) : !ours.equalsIgnoreCase(inForce.get(i))) {
                found.add(field + " " + orNone(inForce.get(i)) + ", not " + orNone(ours));
            }
        }
    }

    private static List<String> text(Underlying.Rates rates, TradingTerms trading, RiskTerms risk) {
        BigDecimal haircut = rates.haircutPct();
        List<String> texts = new ArrayList<>(List.of(
                rates.list().name(),
                rates.quotaList() == 0 ? "" : "" + rates.quotaList(),
                Decimals.text(rates.marginPct()),
                rates.quotaMicros() == Long.MAX_VALUE ? "" : Micros.text(rates.quotaMicros()),
                haircut == null ? "" : Decimals.text(haircut),
                rates.index()));
        texts.addAll(trading.texts());
        texts.addAll(risk.texts());
        return texts;
    }

    private static List<String> text(Series.Terms terms) {
        return List.of(
                Micros.text(terms.tickMicros()),
                Micros.text(terms.marginMicros()),
                terms.lowMicros() == -Micros.MAX_PRICE ? "" : Micros.text(terms.lowMicros()),
                terms.highMicros() == Micros.MAX_PRICE ? "" : Micros.text(terms.highMicros()),
                "" + terms.minLots(),
                "" + terms.maxLots());
    }

    private static String orNone(String value) {
        return value.isEmpty() ? "none" : value;
    }
}
