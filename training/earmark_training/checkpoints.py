"""Finds, downloads and reads OpenAI's Whisper checkpoints in Hugging Face's layout."""

import hashlib
import http.client
import json
import logging
import os
import urllib.request
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .workspace import atomic_write

Floats = NDArray[np.float32]
WEIGHTS_FILE = "model.safetensors"
CTRANSLATE2_FILE = "model.bin"
TIMEOUT_SECONDS = 300
_ENCODER_PREFIX = "model.encoder."
_DTYPES = {"F32": "<f4", "F16": "<f2"}

log = logging.getLogger(__name__)


class Release(NamedTuple):
    revision: str
    sha256: str


RELEASES = {
    "whisper-base": Release(
        "e37978b90ca9030d5170a5c07aadb050351a65bb",
        "07cadb9f25677c8d50df603e66a98fbd842cce45047139baeb16e6219a1e807b",
    ),
    "whisper-small": Release(
        "973afd24965f72e36ca33b3055d56a652f456b4d",
        "1d7734884874f1a1513ed9aa760a4f8e97aaa02fd6d93a3a85d27b2ae9ca596b",
    ),
}


def resolve(model: str, work: Path) -> Path:
    """The folder of a model that is given by folder or by name. A folder comes before a name.

    A named model is downloaded once, to `work/checkpoints/NAME`.
    """
    if Path(model).is_dir():
        if not any((Path(model) / name).exists() for name in (WEIGHTS_FILE, CTRANSLATE2_FILE)):
            raise ValueError(f"{model} holds neither {WEIGHTS_FILE} nor {CTRANSLATE2_FILE}")
        return Path(model)
    name = model.removeprefix("openai/")
    if name not in RELEASES:
        raise ValueError(f"{model} is neither a folder nor one of {', '.join(RELEASES)}")
    folder = work / "checkpoints" / name
    if not (folder / WEIGHTS_FILE).exists():
        _download(name, folder / WEIGHTS_FILE)
    return folder


def _download(name: str, path: Path) -> None:
    hub = (os.environ.get("HF_ENDPOINT") or "https://huggingface.co").rstrip("/")
    url = f"{hub}/openai/{name}/resolve/{RELEASES[name].revision}/{WEIGHTS_FILE}"
    log.info("downloading %s", url)
    digest = hashlib.sha256()
    with atomic_write(path) as file:
        try:
            with urllib.request.urlopen(url, timeout=TIMEOUT_SECONDS) as response:
                while chunk := response.read(1 << 20):
                    digest.update(chunk)
                    file.write(chunk)
        except (OSError, http.client.HTTPException) as cause:
            raise ValueError(f"{url} could not be downloaded: {cause}") from cause
        if digest.hexdigest() != RELEASES[name].sha256:
            found, pinned = digest.hexdigest(), RELEASES[name].sha256
            raise ValueError(f"{url} has the SHA-256 {found}, and not the pinned {pinned}")


def read_encoder(path: Path) -> dict[str, Floats]:
    """The encoder's tensors in a safetensors file, under the names that CTranslate2 gives them."""
    try:
        return _with_ctranslate2_names(_read_safetensors(path, _ENCODER_PREFIX))
    except KeyError as cause:
        raise ValueError(f"{path} is not a Whisper checkpoint: it lacks {cause}") from cause


def _read_safetensors(path: Path, prefix: str) -> dict[str, Floats]:
    tensors = {}
    with path.open("rb") as file:
        header_size = int.from_bytes(file.read(8), "little")
        if not 0 < header_size < path.stat().st_size or file.peek(1)[:1] != b"{":
            raise ValueError(f"{path} is not a safetensors file")
        for name, entry in json.loads(file.read(header_size)).items():
            if not name.startswith(prefix):
                continue
            if entry["dtype"] not in _DTYPES:
                raise ValueError(f"{path} holds {entry['dtype']} weights: F32 or F16 are needed")
            start, end = entry["data_offsets"]
            file.seek(8 + header_size + start)
            if len(data := file.read(end - start)) < end - start:
                raise ValueError(f"{path} is truncated: it ends inside {name}")
            values = np.frombuffer(data, _DTYPES[entry["dtype"]]).reshape(entry["shape"])
            tensors[name.removeprefix(prefix)] = values.astype(np.float32)
    return tensors


def _with_ctranslate2_names(source: dict[str, Floats]) -> dict[str, Floats]:
    """Also joins each layer's query, key and value projections. The key has no bias."""
    tensors = {"position_encodings/encodings": source["embed_positions.weight"]}
    linears = {"conv1": "conv1", "conv2": "conv2"}
    for n in range(sum(name.endswith(".fc1.weight") for name in source)):
        layer, attention, ffn = f"layers.{n}", f"layer_{n}/self_attention", f"layer_{n}/ffn"
        query, key, value = (f"{layer}.self_attn.{part}_proj" for part in "qkv")
        weights = [source[f"{part}.weight"] for part in (query, key, value)]
        key_bias = np.zeros(len(weights[1]), np.float32)
        biases = [source[f"{query}.bias"], key_bias, source[f"{value}.bias"]]
        tensors[f"{attention}/linear_0/weight"] = np.concatenate(weights)
        tensors[f"{attention}/linear_0/bias"] = np.concatenate(biases)
        linears[f"{attention}/linear_1"] = f"{layer}.self_attn.out_proj"
        linears[f"{ffn}/linear_0"] = f"{layer}.fc1"
        linears[f"{ffn}/linear_1"] = f"{layer}.fc2"
        for block, norm in ((attention, "self_attn_layer_norm"), (ffn, "final_layer_norm")):
            tensors[f"{block}/layer_norm/gamma"] = source[f"{layer}.{norm}.weight"]
            tensors[f"{block}/layer_norm/beta"] = source[f"{layer}.{norm}.bias"]
    for name, original in linears.items():
        tensors |= {f"{name}/{part}": source[f"{original}.{part}"] for part in ("weight", "bias")}
    return tensors
