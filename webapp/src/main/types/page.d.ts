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

interface Hit extends Span {
  query: string;
  recording: string;
  recording_id: string;
  recording_seconds: number;
  confidence: number;
  context: string;
  context_source: string;
  context_doubtful: boolean;
  context_matches: { term: string; start: number; end: number; text: string; differs: boolean }[];
  terms: Term[];
  mark?: string;
}

interface Pronunciation {
  term: string;
  phonemes: string;
  source: "dictionary" | "spelling" | "lexicon" | "given";
}

interface Answer {
  pronunciations: Pronunciation[];
  warnings: string[];
  more: boolean;
  hits: Hit[];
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
  indexing: { waiting: number; done: number; problem: string };
  transcription: { running: boolean; seconds: number; seconds_left?: number; problem: string };
}

interface Recording {
  id: string;
  name: string;
  seconds: number;
  channels: number;
  metadata: Record<string, string>;
  warnings: string[];
}

/** The view state, which is stored in the page's URL. */
interface State {
  view: string;
  q: string;
  /** The minimum confidence, in per cent. */
  min: number;
  filter: string[];
  /** Lexicon lines for the pronunciations that were edited. */
  say: string[];
  page: number;
  hit: string;
}

/** The part of wavesurfer.js 5 that the page uses. */
interface Region {
  id: string;
  start: number;
  end: number;
  remove(): void;
}

interface Surfer {
  load(url: string): void;
  play(start?: number): Promise<void> | undefined;
  pause(): void;
  destroy(): void;
  addRegion(options: object): Region;
  on(event: string, listener: (region: Region) => void): void;
}

declare const WaveSurfer: {
  create(options: object): Surfer;
  regions: { create(options: object): object };
};
