// Makes the tests' archives from the repository's samples.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { earmark, root } from "./server.js";

export const ODD_NAME = '<b>会議 & "x".flac';
export const ODD_TITLE = "<i>Orchard</i> & memories";

export const clip = (number) => join(root, `samples/austen/sense-and-sensibility-${number}.flac`);

const sample = (name) => join(root, "samples/synthetic", name);
const script = (name) => readFileSync(join(root, "samples/scripts", `${name}.txt`), "utf8");
const ffmpeg = (...args) => execFileSync("ffmpeg", ["-v", "error", ...args]);

/** Returns the paths of an archive without text, with an odd name and a broken file. */
export function soundOnly(folder) {
  mkdirSync(folder);
  copyFileSync(clip("0870"), join(folder, ODD_NAME));
  copyFileSync(clip("0890"), join(folder, "gone.flac"));
  copyFileSync(clip("0920"), join(folder, "married.flac"));
  writeFileSync(join(folder, "broken.mp3"), "no sound");
  return [folder, join(root, "samples/synthetic")];
}

/**
 * Indexes an archive with transcripts and a catalogue. Kelderwick is misspelt in three ways. One
 * video is for browsers and one is not, and a call has two channels.
 */
export function indexWithText(folder, index) {
  mkdirSync(folder);
  const at = (name) => join(folder, name);
  const picture = ["-f", "lavfi", "-i", "testsrc=size=160x90:rate=2"];
  copyFileSync(sample("harbour-news.mp3"), at("harbour.mp3"));
  copyFileSync(sample("orchard-memories.opus"), at("orchard.opus"));
  ffmpeg(
    ...picture,
    "-i",
    sample("glacier-lecture.m4a"),
    "-shortest",
    "-c:v",
    "libvpx",
    "-g",
    "4",
    "-deadline",
    "realtime",
    "-c:a",
    "libopus",
    at("glacier.webm"),
  );
  ffmpeg(
    ...picture,
    "-i",
    clip("0870"),
    "-shortest",
    "-c:v",
    "mpeg2video",
    "-r",
    "25",
    "-c:a",
    "mp2",
    at("tape.mpg"),
  );
  ffmpeg(
    "-i",
    clip("0890"),
    "-i",
    clip("0920"),
    "-filter_complex",
    "[0]apad[a];[a][1]amerge",
    at("call.wav"),
  );
  const harbour = script("harbour-news")
    .replace("Kelderwick", "Calderwick")
    .replace("Kelderwick", "Keldorwick");
  writeFileSync(at("harbour.txt"), harbour);
  writeFileSync(at("orchard.txt"), script("orchard-memories").replace("Kelderwick", "Kelder wick"));
  writeFileSync(at("glacier.txt"), script("glacier-lecture"));
  const catalogue = `${folder}.csv`;
  writeFileSync(
    catalogue,
    `file,title,date,series
harbour.mp3,Harbour news,1984-05-31,News
orchard.opus,${ODD_TITLE},1979,Oral history
glacier.webm,Glacier lecture,1991-10-02,Lectures
`,
  );
  earmark("index", folder, "--index", index, "--metadata", catalogue);
}
