package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** What holds on every page. */
abstract class EveryonesTasks extends ConsoleFixture {
    /**
     * The cells and buttons that are hidden or cut off by the screen's edge, other than those of the chain's other
     * half.
     */
    private static final String LOST = """
            const isLost = each => !each.checkVisibility() || each.getBoundingClientRect().right > innerWidth;
            return [...document.querySelectorAll('main :is(tbody td:not(.of-put), .figure, td:not(.of-put) button)')]
              .filter(each => each.textContent && isLost(each)).map(each => each.textContent);""";

    @Test
    void nothingIsLostOnAPhoneAndAnOrderCanBeCancelledByKeyboard() {
        trade(third, first, 10, call, "5");
        order(first + " buy 1000 " + call + " 1.25 type=stop_limit stop_price=9 tif=gtc");
        browser.resize(360);
        try {
            openChain("es");
            browser.sees("#working", "stop 9,00");
            assertThat((List<?>) browser.driver.executeScript(LOST)).isEmpty();
            browser.driver.findElement(By.cssSelector("#working .cancel_all")).sendKeys(Keys.TAB);
            new Actions(browser.driver).sendKeys(Keys.TAB, Keys.TAB, Keys.ENTER).perform();
            browser.sees("#notice", "Cancelar la orden", "Hecho");
            for (String page : List.of("Comitentes", "Compensación", "Operaciones")) {
                browser.press(".top nav", page);
                browser.sees("main tbody", page.equals("Comitentes") ? first : call);
                assertThat((List<?>) browser.driver.executeScript(LOST))
                        .as(page)
                        .isEmpty();
            }
            logIn("oper", "es", "Administración");
            for (String tab : List.of("Cierres", "Series", "Agentes y comitentes", "Pagos e incumplimientos")) {
                browser.press(".subpages", tab);
                browser.sees(".subpages [aria-current]", tab);
                browser.sees("main", agent);
                assertThat((List<?>) browser.driver.executeScript(LOST)).as(tab).isEmpty();
            }
        } finally {
            browser.resize(0);
        }
    }

    @Test
    void oneAccountsOrdersNeverStandUnderAnothersName() {
        order(first + " buy 7 " + call + " 1");
        openChain("en");
        browser.sees("#working", "Buy 7");
        Object atOnce = browser.driver.executeScript("""
                const picker = document.querySelector('[name=account]');
                picker.value = arguments[0];
                picker.onchange();
                return document.querySelector('#working').innerText + document.querySelector('#recent').innerText;
                """, second);
        assertThat((String) atOnce).doesNotContain("Buy 7");
    }

    @Test
    void aNumberThatCouldBeReadTwoWaysIsRefused() {
        List<String> typed =
                List.of("1.000", "4,500", "4.5", "0.125", "1.500,25", "1,500.25", "1.000.000", "1e3", ",5");
        String read = """
                const [typed, done] = arguments;
                const tried = (parse, text) => { try { return parse(text); } catch { return '-'; } };
                import('./js/language.js').then(({whole, decimal}) =>
                  done([whole, decimal].map(parse => typed.map(text => tried(parse, text)).join(' ')).join(' | ')));""";
        browser.logIn(market.url(), user, "es");
        assertThat(browser.driver.executeAsyncScript(read, typed))
                .isEqualTo("1000 - - - - - 1000000 - - | - 4.500 4.5 0.125 1500.25 - 1000000 - 0.5");
        browser.click("#language");
        browser.sees(".top nav", "Market");
        assertThat(browser.driver.executeAsyncScript(read, typed))
                .isEqualTo("- 4500 - - - - - - - | 1.000 - 4.5 0.125 - 1500.25 - - 0.5");
    }

    @Test
    void aLogoutSaysWhy() {
        as(user);
        logIn("oper", "en", "Operations");
        browser.press("#sessions with " + agent, "End");
        browser.agrees("User: " + user, "1 web session");
        browser.sees("#notice", "The sessions of " + user + " have ended");
        assertThat(as(user).get("/api/status").json().get("cause").asText()).isEqualTo("ended");
        endAllTokens();
        browser.sees(".login", "You were logged out, as a session lasts 24 hours");
        browser.fill(".login", "User", user);
        browser.fill(".login", "Password", TestMarket.PASSWORD + Keys.ENTER);
        browser.press(".top", "Log out");
        browser.sees(".login", "You logged out");
    }
}
