package org.rueda.engine.market;

import java.util.function.Function;
import org.agrona.collections.Int2ObjectHashMap;

/** The latest answer for each series to a question that is slow to work out. It changes no result. */
public final class Memo<Q, A> {

    private record Entry<Q, A>(Q question, A answer) {}

    private final Int2ObjectHashMap<Entry<Q, A>> bySeries = new Int2ObjectHashMap<>();
    private final Function<Q, A> work;

    /** @param work depends on the question alone */
    public Memo(Market market, Function<Q, A> work) {
        this.work = work;
        market.onForgotten(series -> bySeries.remove(series.number()));
    }

    public A get(Series series, Q question) {
        Entry<Q, A> entry = bySeries.get(series.number());
        if (entry == null || !entry.question.equals(question)) {
            entry = new Entry<>(question, work.apply(question));
            bySeries.put(series.number(), entry);
        }
        return entry.answer;
    }
}
