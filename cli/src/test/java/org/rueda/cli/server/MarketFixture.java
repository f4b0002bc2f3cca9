package org.rueda.cli.server;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a market of its own. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class MarketFixture {
    /** Other people's FIX files, which a checkout may have beside it. */
    static final Path OUTSIDE_DATA = Path.of(System.getProperty("rueda.root"), "..", "shared", "data", "fix");

    @TempDir
    Path folder;

    TestMarket market;

    @BeforeEach
    void openMarket() throws Exception {
        market = new TestMarket(folder);
        configure(market.options);
        market.start();
    }

    void configure(ServerOptions options) throws Exception {}

    @AfterEach
    void closeMarket() {
        market.close();
    }
}
