package org.earmark.acoustics.recogniser.whisper;

/** A token that the decoder chose, and its probability among those that it could have. */
public record Token(int id, double probability) {}
