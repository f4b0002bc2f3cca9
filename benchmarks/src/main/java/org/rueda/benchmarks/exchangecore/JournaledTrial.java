package org.rueda.benchmarks.exchangecore;

import static org.rueda.benchmarks.exchangecore.DirectBookTrial.SYMBOL;

import exchange.core2.core.ExchangeApi;
import exchange.core2.core.ExchangeCore;
import exchange.core2.core.common.CoreWaitStrategy;
import exchange.core2.core.common.api.ApiAddUser;
import exchange.core2.core.common.api.ApiAdjustUserBalance;
import exchange.core2.core.common.api.ApiCancelOrder;
import exchange.core2.core.common.api.ApiCommand;
import exchange.core2.core.common.api.ApiMoveOrder;
import exchange.core2.core.common.api.ApiPlaceOrder;
import exchange.core2.core.common.api.binary.BatchAddSymbolsCommand;
import exchange.core2.core.common.cmd.OrderCommand;
import exchange.core2.core.common.cmd.OrderCommandType;
import exchange.core2.core.common.config.ExchangeConfiguration;
import exchange.core2.core.common.config.InitialStateConfiguration;
import exchange.core2.core.common.config.PerformanceConfiguration;
import exchange.core2.core.common.config.SerializationConfiguration;
import exchange.core2.core.orderbook.OrderBookDirectImpl;
import exchange.core2.core.processors.journaling.DiskSerializationProcessor;
import exchange.core2.core.processors.journaling.DiskSerializationProcessorConfiguration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rueda.benchmarks.flow.Flow;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;

/** The whole of exchange-core, with its risk engine and, unless {@code journal=off}, its synchronous journal. */
public final class JournaledTrial implements Trial {
    private static final long BALANCE = 1_000_000_000_000L;

    private final Setup setup;
    private final Flow flow;
    private final List<ApiCommand> commands;
    /** The results' thread adds to it before it completes the future that a round waits on. */
    private long lots;

    public JournaledTrial(Setup setup) {
        this.setup = setup;
        this.flow = Flow.of(setup);
        this.commands = IntStream.range(0, flow.size()).mapToObj(this::command).toList();
    }

    @Override
    public Sample round() throws IOException {
        lots = 0;
        ExchangeCore core = new ExchangeCore(this::onResult, configuration(setup.emptyDirectory("journal")));
        core.startup();
        ExchangeApi api = core.getApi();
        api.submitBinaryDataAsync(new BatchAddSymbolsCommand(SYMBOL)).join();
        api.submitCommandsSync(accounts());
        api.submitCommandsSync(commands.subList(0, flow.firstTimed()));
        Stopwatch stopwatch = Stopwatch.start();
        for (int i = flow.firstTimed(); i < flow.size() - 1; i++) {
            api.submitCommand(commands.get(i));
        }
        api.submitCommandAsync(commands.get(flow.size() - 1)).join();
        Sample sample = stopwatch.rate(flow.timed(), flow.requireTraded(lots));
        // Only after a good round: after a failure it may never return, which would hide the cause.
        core.shutdown();
        return sample;
    }

    private void onResult(OrderCommand command, long sequence) {
        if (command.command == OrderCommandType.MOVE_ORDER
                || command.command == OrderCommandType.PLACE_ORDER
                || command.command == OrderCommandType.CANCEL_ORDER) {
            lots += DirectBookTrial.tradedLots(command.resultCode, command);
        }
    }

    /** Its throughput preset, but with one matching engine, one risk engine and no pinned threads, for few cores. */
    private ExchangeConfiguration configuration(Path journal) {
        PerformanceConfiguration performance = PerformanceConfiguration.baseBuilder()
                .ringBufferSize(setup.number("ring", 1 << 16))
                .msgsInGroupLimit(setup.number("group", 1 << 12))
                .maxGroupDurationNs(4_000_000)
                .waitStrategy(CoreWaitStrategy.valueOf(setup.text("wait", "YIELDING")))
                .orderBookFactory(OrderBookDirectImpl::new)
                .build();
        if (setup.text("journal", "on").equals("off")) {
            return ExchangeConfiguration.defaultBuilder()
                    .performanceCfg(performance)
                    .build();
        }
        DiskSerializationProcessorConfiguration usual = DiskSerializationProcessorConfiguration.createDefaultConfig();
        DiskSerializationProcessorConfiguration disk = new DiskSerializationProcessorConfiguration(
                journal.toString(),
                usual.getSnapshotLz4CompressorFactory(),
                usual.getJournalFileMaxSize(),
                setup.number("buffer", usual.getJournalBufferSize()),
                setup.number("compress", usual.getJournalBatchCompressThreshold()),
                usual.getJournalLz4CompressorFactory());
        return ExchangeConfiguration.defaultBuilder()
                .performanceCfg(performance)
                .initStateCfg(InitialStateConfiguration.cleanStartJournaling("bench"))
                .serializationCfg(
                        new SerializationConfiguration(true, whole -> new DiskSerializationProcessor(whole, disk)))
                .build();
    }

    private List<ApiCommand> accounts() {
        List<ApiCommand> accounts = new ArrayList<>();
        for (int uid = 1; uid <= flow.accounts(); uid++) {
            accounts.add(new ApiAddUser(uid));
            accounts.add(new ApiAdjustUserBalance(uid, SYMBOL.quoteCurrency, BALANCE, uid));
        }
        return accounts;
    }

    private ApiCommand command(int i) {
        int uid = flow.account(i) + 1;
        return switch (flow.action(i)) {
            case MOVE -> new ApiMoveOrder(flow.order(i), flow.priceTicks(i), uid, SYMBOL.symbolId);
            case CANCEL -> new ApiCancelOrder(flow.order(i), uid, SYMBOL.symbolId);
            case LIMIT, IMMEDIATE ->
                ApiPlaceOrder.builder()
                        .orderId(flow.order(i))
                        .uid(uid)
                        .symbol(SYMBOL.symbolId)
                        .action(DirectBookTrial.side(flow, i))
                        .orderType(DirectBookTrial.type(flow, i))
                        .price(flow.priceTicks(i))
                        .size(flow.lots(i))
                        .build();
        };
    }
}
