package org.fctsp.files.time.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTextTest {
    @ParameterizedTest
    @CsvSource({
        "8:30, 30600,,",
        "08:30:15, 30615,,",
        "8:30 AM, 30600,,",
        "8.30 p.m., 73800,,",
        "12:10 am, 600,,",
        "12pm, 43200,,",
        "8h30, 30600,,",
        "9h, 32400,,",
        "9 h 30, 34200,,",
        "9.30 Uhr, 34200,,",
        "50:00:00, 180000,,",
        "26:00, 93600,,",
        "2026-03-02 08:30, 30600, 2026-03-02,",
        "2026-03-02T08:30:00.5Z, 30600.5, 2026-03-02, Z",
        "2026-03-02T08:30:00-0500, 30600, 2026-03-02, -05:00"
    })
    void readsAClockTime(String text, double seconds, LocalDate date, ZoneOffset offset) {
        assertThat(ClockTime.parse(text)).isEqualTo(new ClockTime(seconds, date, offset));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "8", "8.30", "8:60", "13:00 PM", "48:00", "08:00-10:00", "2026-02-30T08:00", "2026-03-02"})
    void takesNothingElseForAClockTime(String text) {
        assertThat(ClockTime.parse(text)).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            90s        | 90
            3m         | 180
            2,5 min    | 150
            1 h 30 min | 5400
            1h30       | 5400
            PT1M30S    | 90
            0:05:30    | 330
            """)
    void readsADuration(String text, double seconds) {
        assertThat(Durations.parse(text)).isEqualTo(seconds);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "3", "3 km", "1h3", "-3m", "3m or so"})
    void takesNothingWithoutAUnitOfTimeForADuration(String text) {
        assertThat(Durations.parse(text)).isNaN();
    }

    @ParameterizedTest
    @CsvSource({
        "3 Mrz 2026, 03",
        "3. März 2026, 03",
        "3 mrt 2026, 03",
        "3 juil. 2026, 07",
        "3 juin 2026, 06",
        "3 Sept 2026, 09",
        "3 ott 2026, 10",
        "3 diciembre 2026, 12"
    })
    void aMonthIsReadInSevenLanguages(String cell, String month) {
        assertThat(LocalDates.eitherWay(cell)).containsOnly("2026-" + month + "-03");
    }

    @ParameterizedTest
    @CsvSource({"3 jui 2026", "3 Market 26"})
    void aWordThatIsNoOneMonthMakesNoDate(String cell) {
        assertThat(LocalDates.eitherWay(cell)).containsOnly(cell);
    }
}
