package org.rueda.engine;

import java.util.List;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.pipeline.MarketDefinition;

/** The market of the engine's tests. It starts on Monday 2 February 2026, two weeks before Carnival. */
public final class SampleMarket {
    public static final long START = Script.time("2026-02-02 09:00");

    private static final String DECLARATIONS = """
            underlying symbol=GGAL margin_pct=25 haircut_pct=30 index=MERVAL quota_list=2
            underlying symbol=YPF list=A margin_pct=25 haircut_pct=30 quota_list=1
            underlying symbol=COME list=none margin_pct=50
            underlying symbol=AL30 class=bond margin_pct=10 haircut_pct=20
            underlying symbol=GD30 class=bond currency=USD haircut_pct=10
            underlying symbol=MERVAL class=index margin_pct=10
            underlying symbol=DLR class=currency
            underlying symbol=SOJ class=farm
            account account=ANA agent=AG1
            account account=CARO agent=AG1
            account account=BETO agent=AG2
            account account=DANI agent=AG2
            list symbol=C90 kind=call underlying=GGAL strike=90 expiry=2026-02-20
            list symbol=C100 kind=call underlying=GGAL strike=100 expiry=2026-02-20
            list symbol=C110 kind=call underlying=GGAL strike=110 expiry=2026-02-20
            list symbol=P90 kind=put underlying=GGAL strike=90 expiry=2026-02-20
            list symbol=P100 kind=put underlying=GGAL strike=100 expiry=2026-02-20
            list symbol=C100.APR kind=call underlying=GGAL strike=100 expiry=2026-04-17
            list symbol=P100.APR kind=put underlying=GGAL strike=100 expiry=2026-04-17 style=european
            list symbol=FWD kind=forward underlying=GGAL expiry=2026-02-10
            list symbol=YPF.C kind=call underlying=YPF strike=100 expiry=2026-04-17
            list symbol=YPF.FWD kind=forward underlying=YPF expiry=2026-03-10
            list symbol=COME.C100 kind=call underlying=COME strike=100 expiry=2026-04-17
            list symbol=COME.C110 kind=call underlying=COME strike=110 expiry=2026-04-17
            list symbol=AL30.C kind=call underlying=AL30 strike=100 expiry=2026-03-26 quoted_per=100
            list symbol=MERV.FEB kind=future underlying=MERVAL expiry=2026-02-27
            list symbol=MERV.MAR kind=future underlying=MERVAL expiry=2026-03-31
            list symbol=MERV.APR kind=future underlying=MERVAL expiry=2026-04-30
            list symbol=MERV.USD kind=future underlying=MERVAL expiry=2026-03-31 currency=USD
            list symbol=DLR.MAR kind=future underlying=DLR expiry=2026-03-31 lot=10 tick=0.5
            list symbol=SOJ.MAR kind=future underlying=SOJ expiry=2026-03-23 lot=10 tick=0.1
            list symbol=SOJ.MAY kind=future underlying=SOJ expiry=2026-05-22 lot=10 tick=0.1
            list symbol=MERV.C kind=call underlying=MERV.MAR strike=100 expiry=2026-03-20
            list symbol=ROLL kind=spread legs=MERV.FEB|MERV.MAR
            list symbol=CROSS kind=spread legs=MERV.MAR|DLR.MAR
            list symbol=SOJ.ROLL kind=spread legs=SOJ.MAR|SOJ.MAY
            list symbol=PACK kind=pack legs=MERV.FEB|MERV.MAR|MERV.APR
            list symbol=BULL kind=vertical legs=C100|C110
            list symbol=COME.BULL kind=vertical legs=COME.C100|COME.C110
            list symbol=SYNTH kind=synthetic legs=C100|P100
            list symbol=FENCE kind=fence legs=C110|P90
            list symbol=CONE kind=straddle legs=P100|C100
            list symbol=CRADLE kind=strangle legs=P90|C110
            list symbol=RATIO kind=custom legs=C90:2|C100:-3
            """;

    private SampleMarket() {}

    /** The market under a rulebook, with settings given as key=value. */
    public static MarketDefinition under(String rulebook, String... settings) {
        return of(rulebook, declarations(), settings);
    }

    public static List<String> declarations() {
        return DECLARATIONS.lines().toList();
    }

    public static MarketDefinition of(String rulebook, List<String> lines, String... settings) {
        return new MarketDefinition(
                rulebook,
                Settings.parse(String.join("|", settings)),
                lines.stream()
                        .map(line -> new MarketDefinition.Declaration(Script.encode(0, 0, line), line))
                        .toList());
    }
}
