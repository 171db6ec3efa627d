#!/usr/bin/env python3
"""Writes what the reference implementation of Whisper gives, for the Java tests to match.

Needs torch, transformers and ffmpeg, and downloads openai/whisper-base. It writes beside itself:

- random-whisper/: a tiny English-only checkpoint with random bfloat16 weights and 128 mel bands.
- NAME.logits: a line for each step of greedy decoding. It has the chosen token and its
  probability, and then the five likeliest tokens, each with its logit.
- log-mel-BANDS.txt: some rows of the front end's output, each after its number.
"""

import json
import subprocess
from pathlib import Path

import numpy as np
import torch
from transformers import WhisperConfig, WhisperFeatureExtractor, WhisperForConditionalGeneration

HERE = Path(__file__).resolve().parent
SPEECH = HERE.parents[7] / "samples/austen/sense-and-sensibility-0870.flac"
BASE_REVISION = "e37978b90ca9030d5170a5c07aadb050351a65bb"
MEL_ROWS = (0, 1, 100, 333, 709, 711, 2999)


def log_mel(bands):
    command = ["ffmpeg", "-v", "error", "-i", SPEECH, "-ar", "16000", "-f", "f32le", "-"]
    samples = np.frombuffer(subprocess.check_output(command), "<f4")
    extractor = WhisperFeatureExtractor(feature_size=bands)
    return extractor(samples, sampling_rate=16000, return_tensors="pt").input_features


@torch.no_grad()
def write_logits(name, model, prompt, end_of_text, suppressed, suppressed_at_start):
    encoded = model.model.encoder(log_mel(model.config.num_mel_bins))
    tokens, lines = list(prompt), []
    while tokens[-1] != end_of_text and len(tokens) <= model.config.max_target_positions // 2:
        output = model(encoder_outputs=encoded, decoder_input_ids=torch.tensor([tokens]))
        logits = output.logits[0, -1, : end_of_text + 1]
        banned = suppressed + (suppressed_at_start if tokens == prompt else [])
        logits[[token for token in banned if token <= end_of_text]] = -torch.inf
        values, ids = logits.topk(5)
        tokens.append(int(ids[0]))
        pairs = " ".join(f"{i} {value:.3f}" for i, value in zip(ids, values))
        lines.append(f"{tokens[-1]} {logits.softmax(0).max():.4f} {pairs}\n")
    (HERE / f"{name}.logits").write_text("".join(lines))


def write_base():
    model = WhisperForConditionalGeneration.from_pretrained(
        "openai/whisper-base", revision=BASE_REVISION
    ).eval()
    config = model.generation_config
    prompt = [
        config.decoder_start_token_id,
        config.lang_to_id["<|en|>"],
        config.task_to_id["transcribe"],
        config.no_timestamps_token_id,
    ]
    suppressed = config.suppress_tokens, config.begin_suppress_tokens
    write_logits("whisper-base", model, prompt, config.eos_token_id, *suppressed)


def write_random():
    words = [f"\u0120{first}{second}" for first in "bdkmnst" for second in "aeiou"]
    end, start, no_timestamps = range(len(words), len(words) + 3)
    torch.manual_seed(5)
    config = WhisperConfig(
        vocab_size=len(words) + 3,
        num_mel_bins=128,
        d_model=16,
        encoder_layers=1,
        encoder_attention_heads=1,
        encoder_ffn_dim=24,
        decoder_layers=2,
        decoder_attention_heads=2,
        decoder_ffn_dim=40,
        max_target_positions=24,
        pad_token_id=end,
        bos_token_id=end,
        eos_token_id=end,
        decoder_start_token_id=start,
        begin_suppress_tokens=None,
        tie_word_embeddings=False,
    )
    model = WhisperForConditionalGeneration(config).eval()
    for name, weight in model.named_parameters():
        centre = 1 if name.endswith("layer_norm.weight") else 0
        weight.data.normal_(centre, 1 if "embed" in name or "proj_out" in name else 0.2)
    folder = HERE / "random-whisper"
    model.to(torch.bfloat16).save_pretrained(folder)
    generation = {
        "decoder_start_token_id": start,
        "no_timestamps_token_id": no_timestamps,
        "eos_token_id": end,
        "is_multilingual": False,
        "suppress_tokens": [2, start],
        "begin_suppress_tokens": [end],
    }
    (folder / "generation_config.json").write_text(json.dumps(generation, indent=2) + "\n")
    vocabulary = {"model": {"vocab": {word: n for n, word in enumerate(words)}}}
    (folder / "tokenizer.json").write_text(json.dumps(vocabulary) + "\n")
    write_logits("random-whisper", model.float(), [start, no_timestamps], end, [2], [end])


def write_log_mel(bands):
    rows = log_mel(bands)[0].T
    lines = (f"{n} " + " ".join(f"{value:.4f}" for value in rows[n]) + "\n" for n in MEL_ROWS)
    (HERE / f"log-mel-{bands}.txt").write_text("".join(lines))


if __name__ == "__main__":
    write_log_mel(80)
    write_log_mel(128)
    write_random()
    write_base()
