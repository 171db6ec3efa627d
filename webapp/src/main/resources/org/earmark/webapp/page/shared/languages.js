// What the page needs to know of languages: their names, their direction, and their spaces.

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/gu;
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}\u3099\u309aーｰﾞﾟ]/u;
const WIDE_PUNCTUATION = /[、。，．！？：；「」『』（）【】《》〈〉・]/;

export const FOREIGN_ADVICE =
  "Probably not English. Searches miss that speech until it is transcribed: earmark transcribe --foreign";

const names = new Intl.DisplayNames("en", { type: "language" });

/** @param {string} code Whisper's, which differs from the web's only for Javanese */
const tag = (code) => (code === "jw" ? "jv" : code);

/** @param {string[]} codes */
export function languageNames(codes) {
  return codes.map((code) => names.of(tag(code)) ?? code).join(", ");
}

/**
 * Names a recording's languages, unless it is all in English.
 * @param {string[]} codes
 */
export function unlessEnglish(codes = []) {
  return codes.some((code) => code !== "en") ? languageNames(codes) : "";
}

/**
 * The attributes of an element with spoken text. Most of its letters decide its direction, because
 * an Arabic sentence may well start with a Latin name.
 * @param {string} text
 * @param {string} code
 * @returns {Record<string, string>}
 */
export function textAttributes(text, code = "") {
  const rightToLeft = text.match(RIGHT_TO_LEFT)?.length ?? 0;
  const dir = rightToLeft && 2 * rightToLeft > (text.match(/\p{L}/gu)?.length ?? 0) ? "rtl" : "ltr";
  return code ? { dir, lang: tag(code) } : { dir };
}

/**
 * Keeps right-to-left text from reordering the sentence that it is put in.
 * @param {string} text
 */
export function isolated(text) {
  return text.search(RIGHT_TO_LEFT) < 0 ? text : `\u2068${text}\u2069`;
}

/**
 * What stands between two words: a space, or nothing. The server's Spacing has the same rule.
 * @param {string} previous
 * @param {string} next
 */
export function between(previous, next) {
  const [last, first] = [[...previous.slice(-2)].at(-1) ?? "", [...next.slice(0, 2)][0] ?? ""];
  const joined = UNSPACED.test(last)
    ? UNSPACED.test(first) || /\p{Nd}/u.test(first)
    : UNSPACED.test(first) && /\p{Nd}/u.test(last);
  return joined || WIDE_PUNCTUATION.test(last + first) ? "" : " ";
}
