package org.rueda.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;

/** Sends lines of a time and a command through the public API alone, so that it can run in a JVM with no options. */
final class ScriptedRun {
    private ScriptedRun() {}

    /** Goes on from a journal with a file of lines, and prints the digest. Then it asks for a journal of its own. */
    public static void main(String[] args) throws IOException {
        Exchange exchange = Exchange.fromJournal(Path.of(args[0]), Long.parseLong(args[1]))
                .seed("seed")
                .open();
        send(exchange, Files.readAllLines(Path.of(args[2])));
        System.out.println(exchange.digest());
        try {
            Exchange.builder(Path.of(args[0]), "byma-2017").open(exchange.time());
        } catch (ExchangeException e) {
            System.out.println(e.getMessage());
        }
    }

    static void send(Exchange exchange, List<String> lines) {
        exchange.send(lines.stream()
                .map(line -> line.split(" ", 2))
                .map(parts -> command(parts[1]).at(LocalDateTime.parse(parts[0])))
                .toList());
    }

    /** Reads {@code action field=value ...}. */
    static Command command(String line) {
        String[] words = line.strip().split(" +");
        Command command = Command.of(words[0]);
        for (int i = 1; i < words.length; i++) {
            String[] field = words[i].split("=", 2);
            command = command.with(field[0], field[1]);
        }
        return command;
    }
}
