package org.earmark.spotter;

import java.util.List;

/** Silence and CMUdict's 39 phonemes, in the order of the network's outputs. */
public enum Phoneme {
  SIL,
  AA,
  AE,
  AH,
  AO,
  AW,
  AY,
  B,
  CH,
  D,
  DH,
  EH,
  ER,
  EY,
  F,
  G,
  HH,
  IH,
  IY,
  JH,
  K,
  L,
  M,
  N,
  NG,
  OW,
  OY,
  P,
  R,
  S,
  SH,
  T,
  TH,
  UH,
  UW,
  V,
  W,
  Y,
  Z,
  ZH;

  /** All phonemes, by column. */
  public static final List<Phoneme> ALL = List.of(values());

  /** This phoneme's column in a {@link Posteriorgram}. */
  @SuppressWarnings("EnumOrdinal") // The order is part of the network and index formats.
  public int column() {
    return ordinal();
  }
}
