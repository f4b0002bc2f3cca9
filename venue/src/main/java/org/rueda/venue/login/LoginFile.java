package org.rueda.venue.login;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The logins of a market, in a file that only its owner can read. A change replaces the file whole, so a running server
 * sees it before or after and never between.
 */
public final class LoginFile {
    /** Its name in a market folder. */
    public static final String NAME = "logins.tsv";

    private static final String HEADER = "rueda logins 1";
    private static final long MAX_BYTES = 16 << 20;

    record Entry(Login login, PasswordHash password) {}

    private final Path file;

    public LoginFile(Path folder) {
        this.file = folder.resolve(NAME);
    }

    public List<Login> logins() {
        return read().values().stream().map(Entry::login).toList();
    }

    /** For each login, a text that differs once its password has been set again. */
    public Map<Login, String> passwordMarks() {
        return read().values().stream()
                .collect(
                        Collectors.toMap(Entry::login, entry -> entry.password().text()));
    }

    public void add(Login login, PasswordHash password) {
        change(entries -> {
            if (entries.putIfAbsent(login.key(), new Entry(login, password)) != null) {
                throw new LoginException("there is a user " + login.user()
                        + " already; `rueda user password` changes its password, and `rueda user remove` removes it");
            }
        });
    }

    public void changePassword(String user, PasswordHash password) {
        change(entries ->
                entries.put(Login.key(user), new Entry(existing(entries, user).login(), password)));
    }

    public void remove(String user) {
        change(entries -> entries.remove(existing(entries, user).login().key()));
    }

    public Path path() {
        return file;
    }

    /** Each login's line of the file, by {@link Login#key}. */
    public Map<String, String> lines() {
        return lines(read());
    }

    /** Gives the file these lines, unless it no longer has those {@code expected}. Returns whether it did. */
    public boolean replace(Map<String, String> expected, Map<String, String> lines) {
        AtomicBoolean isAsExpected = new AtomicBoolean();
        change(entries -> {
            isAsExpected.set(lines(entries).equals(expected));
            if (isAsExpected.get()) {
                entries.clear();
                lines.forEach((key, line) -> entries.put(key, entry(line.split("\t", -1))));
            }
        });
        return isAsExpected.get();
    }

    private static Map<String, String> lines(Map<String, Entry> entries) {
        Map<String, String> lines = new TreeMap<>();
        entries.forEach((key, entry) -> lines.put(key, line(entry)));
        return lines;
    }

    private static String line(Entry entry) {
        Login login = entry.login();
        return String.join(
                "\t",
                login.user(),
                login.role().label(),
                login.agent(),
                entry.password().text());
    }

    /** Differs after any change. */
    public String version() {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.fileKey() + " " + attributes.lastModifiedTime() + " " + attributes.size();
        } catch (IOException e) {
            return "unreadable";
        }
    }

    /** By {@link Login#key}. No file means no logins. */
    Map<String, Entry> read() {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new LoginException(file + ": is over the limit of 16 MB");
            }
            return parse(Files.readString(file, UTF_8).lines().toList());
        } catch (NoSuchFileException e) {
            return new TreeMap<>();
        } catch (CharacterCodingException e) {
            throw new LoginException(file + ": is not UTF-8 text; restore it, or delete it and add the users again", e);
        } catch (IOException e) {
            throw new LoginException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private Map<String, Entry> parse(List<String> lines) {
        if (lines.isEmpty() || !lines.get(0).replace("\uFEFF", "").strip().equals(HEADER)) {
            throw new LoginException(file + ":1: does not start with \"" + HEADER
                    + "\"; it is damaged, or a later release of Rueda wrote it");
        }
        Map<String, Entry> entries = new TreeMap<>();
        for (int i = 1; i < lines.size(); i++) {
            if (lines.get(i).isBlank()) {
                continue;
            }
            try {
                Entry entry = entry(lines.get(i).strip().split("\t", -1));
                if (entries.put(entry.login().key(), entry) != null) {
                    throw new LoginException("the user is on an earlier line too");
                }
            } catch (LoginException e) {
                throw new LoginException(
                        file + ":" + (i + 1) + ": " + e.getMessage() + "; delete the line and add the user again", e);
            }
        }
        return entries;
    }

    private static Entry entry(String[] cells) {
        if (cells.length != 4) {
            throw new LoginException("a line is user, role, agent and hash, with tabs between");
        }
        Role role = Arrays.stream(Role.values())
                .filter(each -> each.label().equals(cells[1]))
                .findFirst()
                .orElseThrow(() -> new LoginException("the role is not agent, operator, auditor or drop_copy"));
        return new Entry(new Login(cells[0], role, cells[2]), PasswordHash.parse(cells[3]));
    }

    private static Entry existing(Map<String, Entry> entries, String user) {
        Entry entry = entries.get(Login.key(user));
        if (entry == null) {
            throw new LoginException("there is no user " + user + "; `rueda user list` shows them");
        }
        return entry;
    }

    /** A file's lock is held by a whole process, so its threads must take turns. */
    private void change(Consumer<Map<String, Entry>> change) {
        synchronized (LoginFile.class) {
            changeUnderLock(change);
        }
    }

    private void changeUnderLock(Consumer<Map<String, Entry>> change) {
        Path lockFile = file.resolveSibling("." + NAME + ".lock");
        try (FileChannel lock = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            Map<String, Entry> entries = read();
            change.accept(entries);
            write(entries.values());
        } catch (IOException e) {
            throw new LoginException(file + ": cannot be written: " + e, e);
        }
    }

    private void write(Collection<Entry> entries) throws IOException {
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        for (Entry entry : entries) {
            text.append(line(entry)).append('\n');
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        // A temporary file is made for its owner alone.
        Path draft = Files.createTempFile(folder, "." + NAME, ".new");
        try {
            Files.writeString(draft, text, UTF_8, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
        }
    }
}
