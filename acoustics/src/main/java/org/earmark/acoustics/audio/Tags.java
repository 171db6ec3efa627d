package org.earmark.acoustics.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_iterate;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.jspecify.annotations.Nullable;

/** Reads the tags that describe a recording. */
final class Tags {
  /** Longer ones are embedded pictures or lyrics. */
  private static final int MAX_TAG = 2000;

  private static final Pattern TECHNICAL_TAG =
      Pattern.compile(
          "(?i)encoder|.*_brands?|minor_version|handler_name|vendor_id|duration|id3v2_priv.*|itun.*");

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Pattern C1_CONTROL = Pattern.compile("[\\x80-\\x9f]");

  private Tags() {}

  /** Adds the tags that are not there yet. */
  static void add(@Nullable AVDictionary from, Map<String, String> tags) {
    for (AVDictionaryEntry tag = av_dict_iterate(from, null);
        tag != null;
        tag = av_dict_iterate(from, tag)) {
      String key = decode(tag.key().getStringBytes());
      String value = decode(tag.value().getStringBytes()).strip();
      boolean undetermined = value.isEmpty() || (key.equals("language") && value.equals("und"));
      if (!undetermined && value.length() <= MAX_TAG && !TECHNICAL_TAG.matcher(key).matches()) {
        tags.putIfAbsent(key, value);
      }
    }
  }

  /**
   * WAV, AIFF and ID3v1 name no encoding, so what is not UTF-8 is taken as Latin-1. Where Latin-1
   * has control codes, Windows has quotes and dashes, and those are what writers mean.
   */
  private static String decode(byte[] bytes) {
    String text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, ISO_8859_1);
    }
    return C1_CONTROL
        .matcher(text)
        .replaceAll(code -> new String(code.group().getBytes(ISO_8859_1), WINDOWS_1252));
  }
}
