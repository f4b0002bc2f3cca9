package org.rueda.cli.server;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, found on the PATH. Nothing is downloaded, and it can reach no host but loopback. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final String FIND = """
            const words = node => node.innerText.replace(/\\s+/g, ' ').trim();
            const place = name => {
              const [selector, text] = name.split(' with ');
              const whole = document.querySelector(selector);
              const rows = [...(whole?.querySelectorAll('tbody tr:not([inert])') ?? [])];
              const found = text ? rows.find(row => words(row).includes(text)) : whole;
              if (!found) throw new Error(`no ${name} in: ${words(whole ?? document.body)}`);
              return found;
            };
            """;

    private static final String OUTCOMES =
            "return [...document.querySelectorAll('.outcome, dialog h2')].map(each => each.innerText)";

    final ChromeDriver driver;

    Browser() {
        File chromium = onPath("chromium", "chromium-browser", "google-chrome");
        File chromedriver = onPath("chromedriver");
        assumeTrue(
                chromium != null && chromedriver != null,
                "The console is not tested: install chromium and chromium-driver, as .ci/run does");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1400,1000",
                        "--accept-lang=en-US");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // It won't start as root otherwise.
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver)
                        .build(),
                options);
    }

    private static File onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst()
                .orElse(null);
    }

    /** Starts afresh in this tab, in "en" or "es". It skips the login page, which would be a second load. */
    void logIn(URI url, String user, String language) {
        driver.get(url + "icon.svg");
        driver.executeAsyncScript("""
                const [user, password, language, done] = arguments;
                sessionStorage.clear();
                localStorage.setItem('language', language);
                fetch('/api/login', {method: 'POST', body: JSON.stringify({user, password})})
                  .then(response => response.text())
                  .then(session => done(sessionStorage.setItem('session', session)));
                """, user, TestMarket.PASSWORD, language);
        driver.get(url.toString());
        sees(".who", user);
    }

    void click(String selector) {
        eventually(() -> find(selector).click());
    }

    /** Clicks the button or link with those words. A place is a selector, and may end with "with" and a row's text. */
    void press(String place, String label) {
        eventually(() -> labelled(place, "button, a", label).click());
    }

    /**
     * A double click. The page may change between its halves, and the second lands on whatever is there by then. It is
     * marked as the second, so that a slow machine can't turn it into a click of its own.
     */
    void pressTwice(String place, String label) {
        clickTwice(() -> labelled(place, "button, a", label));
    }

    private void clickTwice(Supplier<WebElement> button) {
        List<Object> point = new ArrayList<>();
        eventually(() -> {
            WebElement found = button.get();
            point.clear();
            point.addAll((List<?>) requireNonNull(driver.executeScript("""
                    const box = arguments[0].getBoundingClientRect();
                    return [box.x + box.width / 2, box.y + box.height / 2];""", found)));
            found.click();
        });
        for (String type : List.of("mousePressed", "mouseReleased")) {
            driver.executeCdpCommand(
                    "Input.dispatchMouseEvent",
                    Map.of("type", type, "x", point.get(0), "y", point.get(1), "button", "left", "clickCount", 2));
        }
    }

    /** Until the next load, nothing happens that the page puts off for seconds, such as letting its rows move. */
    void stopsLongTimers() {
        driver.executeScript("""
                const real = setTimeout;
                window.setTimeout = (step, millis, ...rest) => real(millis < 2000 ? step : () => {}, millis, ...rest);
                """);
    }

    /** Types in the field with that label, or picks from its list. */
    void fill(String place, String label, String text) {
        eventually(() -> {
            WebElement control = labelled(place, "label > span", label).findElement(By.xpath("../*[2]"));
            switch (String.valueOf(control.getDomProperty("type"))) {
                case "select-one" -> pick(control, text);
                // The order of a date's parts is the system's.
                case "date" -> driver.executeScript("arguments[0].value = arguments[1]", control, text);
                default -> type(control, text);
            }
        });
    }

    void pick(String selector, String text) {
        eventually(() -> pick(find(selector), text));
    }

    private static void pick(WebElement list, String text) {
        list.findElement(By.xpath("option[starts-with(., '" + text + "')]")).click();
    }

    void type(String selector, String text) {
        eventually(() -> type(find(selector), text));
    }

    private static void type(WebElement field, String text) {
        if (!"".equals(field.getDomProperty("value"))) {
            field.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE);
            assertThat(field.getDomProperty("value")).isEmpty();
        }
        field.sendKeys(text);
    }

    /** Waits until the place's text, with its white space made single, has all that in it. */
    void sees(String place, String... texts) {
        eventually(() -> assertThat(text(place))
                .as(() -> place + ", with the outcomes " + driver.executeScript(OUTCOMES))
                .contains(texts));
    }

    String text(String place) {
        return (String) driver.executeScript(FIND + "return words(place(arguments[0]));", place);
    }

    /** Waits for a question with all that in it, and agrees with a double click. */
    void agrees(String... texts) {
        sees("dialog.question", texts);
        clickTwice(() -> find("dialog.question .yes"));
    }

    /** The next commands reach the server and are carried out, but their answers never reach the page. */
    void losesAnswers(int count) {
        afterEachCommand("if (window.left-- > 0) throw new TypeError('lost');", count);
    }

    /** The next command's answer waits until {@link #deliversAnswer}. */
    void delaysAnswer() {
        afterEachCommand("if (window.left-- > 0) await new Promise(go => (window.deliver = go));", 1);
    }

    void deliversAnswer() {
        eventually(() -> driver.executeScript("window.deliver()"));
    }

    private void afterEachCommand(String step, int count) {
        driver.executeScript("""
                const real = (window.realFetch ??= fetch);
                window.left = arguments[0];
                window.fetch = async (url, options) => {
                  const response = await real(url, options);
                  if (url.includes('/commands/')) { %s }
                  return response;
                };""".replace("%s", step), count);
    }

    /** A width of 0 gives the window's own back. */
    void resize(int width) {
        if (width == 0) {
            driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
            return;
        }
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 0, "mobile", false));
    }

    private WebElement labelled(String place, String kinds, String label) {
        return (WebElement) requireNonNull(driver.executeScript(FIND + """
                const found = [...place(arguments[0]).querySelectorAll(arguments[1])]
                  .find(each => each.checkVisibility() && words(each).replace(' *', '') === arguments[2]);
                if (!found) throw new Error(`no "${arguments[2]}" in: ${words(place(arguments[0]))}`);
                found.scrollIntoView({block: 'nearest'});
                return found;""", place, kinds, label));
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    /** Scripts' errors and breaches of the content policy. A refused call is neither. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("status of 4")
                        && !message.contains("status of 5")
                        && !message.contains("ERR_CONNECTION")
                        && !message.contains("WebSocket"))
                .toList();
    }

    private WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    static void eventually(Runnable step) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                step.run();
                return;
            } catch (AssertionError | WebDriverException e) {
                if (System.nanoTime() > deadline) {
                    throw e;
                }
                LockSupport.parkNanos(30_000_000);
            }
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
