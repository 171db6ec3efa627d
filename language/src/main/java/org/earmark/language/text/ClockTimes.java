package org.earmark.language.text;

import java.util.ArrayList;
import java.util.List;

/** Produces the spoken forms of a time of day, the likeliest first. */
final class ClockTimes {
  private ClockTimes() {}

  /**
   * Reads a time on either clock.
   *
   * @param hours as typed, from 0 to 24
   * @param minutes two digits, or nothing
   * @param half {@code a} or {@code p} for a.m. or p.m., or nothing
   */
  static List<String> of(String hours, String minutes, String half) {
    int hour = Integer.parseInt(hours);
    int minute = minutes.isEmpty() ? 0 : Integer.parseInt(minutes);
    String onDial = dial(hour) + (minute == 0 ? "" : " " + DigitGroups.pair(minutes));
    boolean fullDay = half.isEmpty() && (hour > 12 || hours.startsWith("0"));
    int ofDay = half.isEmpty() ? hour % 24 : hour % 12 + (half.equals("p") ? 12 : 0);
    String meridiem = ofDay < 12 ? " a. m." : " p. m.";

    String allDay =
        DigitGroups.pair(hours) + " " + (minute == 0 ? "hundred" : DigitGroups.pair(minutes));

    List<String> forms = new ArrayList<>();
    if (!half.isEmpty()) {
      forms.add(onDial + meridiem);
    }
    if (fullDay && hour > 12) {
      forms.add(allDay);
    }
    forms.add(minute == 0 ? onDial + " o'clock" : onDial);
    if (minute == 0 && ofDay % 12 == 0) {
      forms.addAll(ofDay == 0 ? List.of("midnight") : List.of("noon", "midday"));
    }
    if (minute == 0 && half.isEmpty() && hour <= 12) {
      forms.add(onDial);
    }
    forms.addAll(byTheHour(hour, minute));
    if (fullDay) {
      forms.add(onDial + meridiem);
      forms.add(allDay);
    }
    if (!half.isEmpty()) {
      forms.add(
          onDial + " in the " + (ofDay < 12 ? "morning" : ofDay < 18 ? "afternoon" : "evening"));
      forms.add(onDial + (minute == 0 ? " o'clock" : "") + meridiem);
    }
    return forms.stream().distinct().toList();
  }

  /** As in "half past eight" and "ten to nine". */
  private static List<String> byTheHour(int hour, int minute) {
    if (minute == 0 || minute % 5 != 0) {
      return List.of();
    }
    if (minute == 30) {
      return List.of("half past " + dial(hour));
    }
    int away = Math.min(minute, 60 - minute);
    String amount = away == 15 ? "quarter" : NumberWords.cardinal(away);
    String side = minute < 30 ? " past " + dial(hour) : " to " + dial(hour + 1);
    return List.of(
        amount + side,
        (away == 15 ? "a quarter" : amount + " minutes") + side,
        amount + side.replace(" past ", " after "));
  }

  private static String dial(int hour) {
    return NumberWords.cardinal((hour + 11) % 12 + 1);
  }
}
