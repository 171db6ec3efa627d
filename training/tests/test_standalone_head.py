import numpy as np
import onnxruntime
import pytest
import torch

from earmark_training import audio, heads, parity, standalone_head, whisper


def test_the_file_names_its_layers_and_normalises_each(tmp_path):
    torch.manual_seed(0)
    head, layers = heads.Head(3 * 64), torch.randn(50, 3, 64)
    raw = (layers * torch.tensor([[1], [30], [900]]) + 2).flatten(1)

    standalone_head.export(head, (3, 7, 10), tmp_path / "head.onnx")

    session = onnxruntime.InferenceSession(tmp_path / "head.onnx")
    (confidences,) = session.run(["confidences"], {"hidden": raw.numpy()})
    logits = head(torch.layer_norm(layers, [64]).flatten(1)[None])[0].detach()
    assert session.get_modelmeta().custom_metadata_map == {"layers": "3,7,10"}
    np.testing.assert_allclose(confidences[:, :40], logits[:, :40].log_softmax(1), atol=0.1)
    np.testing.assert_allclose(np.exp(confidences[:, 40]), logits[:, 40].sigmoid(), atol=0.03)


def test_a_converted_head_gives_what_it_gave_inside_the_encoders_graph(wide_whisper, tmp_path):
    graph = heads.build_graph(heads.Head(256), wide_whisper)
    (tmp_path / "head.onnx").write_bytes(graph.serialise("samples", ["count"], "confidences"))
    outputs = graph.layer_outputs(graph._log_mel(), 3)
    hidden = graph.serialise("samples", ["count"], graph.op("Concat", *outputs[1:], axis=1))
    clip = audio.decode(parity.CLIP).astype(np.float32)

    converted = standalone_head.HeadSession(tmp_path / "head.onnx")

    original, encoder = (
        whisper.EncoderSession(model, graph.external_weights)
        for model in ((tmp_path / "head.onnx").read_bytes(), hidden)
    )
    assert converted.layers == (1, 2)
    np.testing.assert_allclose(converted.run(encoder.run(clip)), original.run(clip), atol=0.02)


def test_the_wrong_file_or_encoder_is_explained(narrow_whisper):
    with pytest.raises(ValueError, match="is not an ONNX file"):
        standalone_head.HeadSession(parity.CLIP)
    with pytest.raises(ValueError, match="is not a phoneme head"):
        standalone_head.HeadSession(parity.NETWORK)
    with pytest.raises(ValueError, match="it reads layers 384 wide, and those are 64"):
        standalone_head.check_encoder(parity.HEAD, narrow_whisper)


def test_a_head_with_adapters_cannot_stand_alone():
    head = heads.Head(128)
    head.adapters["layer_1_ffn_linear_0"] = heads.adapter(64, 256)

    with pytest.raises(ValueError, match="cannot stand alone"):
        standalone_head.serialise(head, (0, 1))
