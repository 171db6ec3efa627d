package org.earmark.acoustics.audio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Collects what is wrong with a track that can be read all the same. Times are in seconds. */
final class Damage {
  private static final double MIN_SHORTFALL = 0.04;
  private static final double MAX_SHORTFALL = 0.5;

  /** Less silence or overlap than this, in all, is the drift of a healthy file's clock. */
  private static final double MIN_REPORTED = 0.25;

  /** How much of something there is, and where it first occurs. */
  private static final class Tally {
    double amount;
    double first;

    void add(double at, double more) {
      first = amount == 0 ? at : first;
      amount += more;
    }
  }

  private final Tally errors = new Tally();
  private final Tally gaps = new Tally();
  private final Tally overlaps = new Tally();
  private final Tally jumps = new Tally();
  private final List<String> lengths = new ArrayList<>();
  private String firstError = "";
  private boolean anySound;

  void error(double at, String cause) {
    errors.add(at, 1);
    firstError = firstError.isEmpty() ? cause : firstError;
  }

  void gap(double at, double seconds) {
    gaps.add(at, seconds);
  }

  void overlap(double at, double seconds) {
    overlaps.add(at, seconds);
  }

  /** The timestamps are so far from the count of samples that they are ignored. */
  void jump(double at) {
    jumps.add(at, 1);
  }

  /** Compares a part's length with what its header declares, which is zero if it is unknown. */
  void length(double start, double seconds, double declared) {
    if (seconds < declared - Math.min(MAX_SHORTFALL, MIN_SHORTFALL + declared / 4)) {
      lengths.add(
          String.format(
              Locale.ROOT,
              "it breaks off after %.1f of %.1f seconds",
              start + seconds,
              start + declared));
      // The last frame of a file that is cut off is no further damage.
      errors.amount = errors.first > start + seconds - MAX_SHORTFALL ? 0 : errors.amount;
    } else if (declared > 0 && seconds > declared + MAX_SHORTFALL + gaps.amount) {
      lengths.add(
          String.format(
              Locale.ROOT,
              "its header counts only %.1f of its %.1f seconds; all of them were read",
              start + declared,
              start + seconds));
    }
  }

  void sound() {
    anySound = true;
  }

  /** The error for a track that gave no sound at all. */
  Optional<IOException> failure() {
    String cause =
        firstError.isEmpty()
            ? "it holds no sound"
            : "its sound cannot be decoded (" + firstError + ")";
    return anySound ? Optional.empty() : Optional.of(new IOException(cause));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(lengths);
    if (errors.amount == 1) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "a damaged part was left out at %.1f seconds (%s)",
              errors.first,
              firstError));
    } else if (errors.amount > 1) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%.0f damaged parts were left out, the first at %.1f seconds (%s)",
              errors.amount,
              errors.first,
              firstError));
    }
    if (gaps.amount >= MIN_REPORTED) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%.1f seconds of sound are missing, first at %.1f seconds, and count as silence",
              gaps.amount,
              gaps.first));
    }
    if (overlaps.amount >= MIN_REPORTED) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%.1f seconds of sound overlap earlier sound, first at %.1f seconds, and were left out",
              overlaps.amount,
              overlaps.first));
    }
    if (jumps.amount > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "its timestamps are broken from %.1f seconds on, so clips after that may play the wrong place",
              jumps.first));
    }
    return warnings;
  }
}
