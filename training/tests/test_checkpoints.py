import hashlib

import numpy as np
import pytest
from conftest import random_encoder, write_checkpoint

from earmark_training import checkpoints, parity, whisper


@pytest.fixture
def mirrored(tmp_path, monkeypatch):
    """The weights of whisper-base on a mirror that is a folder."""
    release = checkpoints.Release("abc", hashlib.sha256(b"weights").hexdigest())
    monkeypatch.setitem(checkpoints.RELEASES, "whisper-base", release)
    monkeypatch.setenv("HF_ENDPOINT", f"{tmp_path.as_uri()}/")
    path = tmp_path / "openai/whisper-base/resolve/abc/model.safetensors"
    path.parent.mkdir(parents=True)
    path.write_bytes(b"weights")
    return path


def test_a_named_model_is_downloaded_once(mirrored, tmp_path):
    folder = checkpoints.resolve("openai/whisper-base", tmp_path)
    mirrored.unlink()

    assert checkpoints.resolve("whisper-base", tmp_path) == folder
    assert (folder / "model.safetensors").read_bytes() == b"weights"


def test_a_download_with_another_checksum_is_not_kept(mirrored, tmp_path):
    mirrored.write_bytes(b"others")

    with pytest.raises(ValueError, match="and not the pinned"):
        checkpoints.resolve("whisper-base", tmp_path)
    assert not list((tmp_path / "checkpoints/whisper-base").iterdir())


def test_a_failed_download_names_its_address(mirrored, tmp_path):
    mirrored.unlink()

    with pytest.raises(ValueError, match=r"abc/model\.safetensors could not be downloaded"):
        checkpoints.resolve("whisper-base", tmp_path)


def test_a_folder_comes_before_a_name(mirrored, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = write_checkpoint(tmp_path / "whisper-base", {})

    assert checkpoints.resolve("whisper-base", tmp_path).resolve() == folder.resolve()


def test_what_is_no_model_is_refused(tmp_path):
    with pytest.raises(ValueError, match="neither a folder nor one of whisper-base, whisper-small"):
        checkpoints.resolve("whisper-huge", tmp_path)
    with pytest.raises(ValueError, match=r"holds neither model\.safetensors nor model\.bin"):
        checkpoints.resolve(str(tmp_path), tmp_path)


@pytest.mark.parametrize("dtype", [np.float32, np.float16])
def test_a_checkpoint_gives_the_tensors_that_a_faster_whisper_folder_has(tmp_path, dtype):
    source = {name: values.astype(dtype) for name, values in random_encoder(64, 2).items()}

    tensors = whisper.read_encoder(write_checkpoint(tmp_path, source))

    expected = parity.synthetic_encoder(64, 2)
    assert {n: t.shape for n, t in tensors.items()} == {n: t.shape for n, t in expected.items()}
    np.testing.assert_array_equal(tensors["conv2/weight"], source["conv2.weight"])


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: data[:-9], "is truncated"),
        (lambda data: b"<html>Not found</html>", "is not a safetensors file"),
        (lambda data: data.replace(b"F32", b"I32"), "holds I32 weights"),
        (lambda data: data.replace(b"conv1", b"other"), "it lacks 'conv1.weight'"),
    ],
)
def test_a_damaged_checkpoint_is_explained(narrow_whisper, damage, message):
    path = narrow_whisper / "model.safetensors"
    path.write_bytes(damage(path.read_bytes()))

    with pytest.raises(ValueError, match=message):
        whisper.read_encoder(narrow_whisper)
