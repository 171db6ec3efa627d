/** The parts of the server's responses that the page uses. openapi.json describes them in full. */
interface Span {
  channel: number;
  start: number;
  end: number;
}

interface Term extends Span {
  term: string;
  phonemes: string;
}

interface Place extends Span {
  recording_id: string;
}

/** Who changed something last, and when. */
interface Authored {
  author?: string;
  modified?: string;
}

interface Mark extends Place, Authored {
  query: string;
  recording: string;
  context: string;
  mark: string;
}

interface Hit extends Mark {
  title: string;
  date: string;
  recording_seconds: number;
  confidence: number;
  /** Of the speech. Empty without a context. */
  language: string;
  context_source: string;
  context_doubtful: boolean;
  context_matches: { term: string; start: number; end: number; text: string; differs: boolean }[];
  terms: Term[];
}

interface Pronunciation {
  term: string;
  phonemes: string;
  source: "dictionary" | "spelling" | "lexicon" | "given";
  language: string;
}

interface Answer {
  pronunciations: Pronunciation[];
  warnings: string[];
  more: boolean;
  cut_short: boolean;
  counts?: Counts;
  hits: Hit[];
}

interface FacetValue {
  value: string;
  count: number;
  /** Query text that narrows the search to this value. */
  filter: string;
}

interface Counts {
  likely: number;
  complete: boolean;
  facets: Record<string, FacetValue[]>;
}

interface Suggestion {
  word: string;
  query: string;
  count: number;
}

interface Explanation {
  confidence: number;
  heard: string;
  shares: Record<string, number>;
  alignment: { phoneme: string; start: number; end: number }[];
  start: number;
  end: number;
  probabilities: Record<string, number[]>;
}

interface Status {
  recordings: number;
  seconds: number;
  fields: string[];
  read_only: boolean;
  allows: Record<"upload" | "transcribe" | "correct" | "annotate" | "remove", boolean>;
  refusal: string;
  indexing: { waiting: number; done: number; problem: string };
  transcription: { running: boolean; seconds: number; seconds_left?: number; problem: string };
}

interface Queue {
  indexing: {
    paused: boolean;
    total: number;
    jobs: { id: number; name: string; running: boolean; done: number }[];
  };
  transcription: {
    enabled: boolean;
    paused: boolean;
    running: boolean;
    total: number;
    recordings: Pick<Recording, "id" | "title" | "seconds" | "transcribed">[];
  };
}

interface Recording {
  id: string;
  name: string;
  title: string;
  date: string;
  seconds: number;
  channels: number;
  /** The share of it that the second pass has done. */
  transcribed: number;
  /** The codes of its transcript's languages, the most spoken first. */
  languages: string[];
  /** Whether it has speech without text that is probably not English. */
  foreign: boolean;
  metadata: Record<string, string>;
  warnings: string[];
}

interface RecordingDetails extends Recording {
  present: boolean;
  video: { url: string | null; type: string | null } | null;
  transcript_formats: string[];
}

/** One utterance of a transcript. */
interface Passage extends Span {
  source: string;
  doubtful: boolean;
  language: string;
  words: [text: string, start: number, end: number, correction?: string][];
}

interface Word extends Span {
  text: string;
  correction?: string;
  language?: string;
}

interface Correction extends Place, Authored {
  id: string;
  was: string;
  text: string;
}

/** A place that sounds like a corrected name. */
interface Candidate extends Place {
  title: string;
  before: string;
  was: string;
  text: string;
  after: string;
  confidence: number;
}

interface Note extends Place, Authored {
  id: string;
  recording: string;
  text: string;
  version: number;
}

/** Without `text`, an item gets the transcript's words. */
interface NewItem extends Place {
  text?: string;
  note?: string;
  sentence?: boolean;
}

interface Item extends NewItem {
  note: string;
  title: string;
  date: string;
  missing?: boolean;
}

interface Collection extends Authored {
  id: string;
  name: string;
  items: Item[];
  version: number;
}

interface CollectionSummary {
  id: string;
  name: string;
  count: number;
}

interface Query {
  q: string;
  /** The minimum confidence, in per cent. */
  min: number;
  filter: string[];
  /** Lexicon lines for the pronunciations that were edited. */
  say: string[];
  inflections: boolean;
}

/** The view state, which is stored in the page's URL. */
interface State extends Query {
  view: string;
  page: number;
  hit: string;
  /** A recording's id, a moment or a passage in it, and the search within it. */
  recording: string;
  t: number;
  end: number;
  channel: number;
  find: string;
  collection: string;
  /** The library's filters and order. */
  name: string;
  where: string;
  state: string;
  sort: string;
  order: string;
}
