package org.earmark.acoustics.pipeline;

import java.nio.ByteBuffer;
import java.util.List;
import org.earmark.spotter.Junctions;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;

/** 20 ms of analysed sound, before it is quantised. */
public final class Frame {

  final byte[] features;
  public final float[] confidences;

  final byte[] loop;
  final byte[] junction;

  Frame(byte[] features, float[] confidences, byte[] loop, byte[] junction) {
    this.junction = junction;
    this.loop = loop;
    this.features = features;
    this.confidences = confidences;
  }

  public static Speech join(List<Frame> frames) {
    ByteBuffer features = ByteBuffer.allocate(frames.size() * Speech.FEATURES);
    ByteBuffer loop = ByteBuffer.allocate(frames.size() * WordLoop.BYTES);
    for (Frame frame : frames) {
      features.put(frame.features);
      loop.put(frame.loop);
    }
    var confidences = Posteriorgram.quantise(frames.stream().map(f -> f.confidences).toList());
    return new Speech(features.array(), confidences, loop.array())
        .with(Junctions.of(frames.stream().map(f -> f.junction).toList()));
  }

  /** Faint speech is worth keeping, so only a frame that is well over half silent counts. */
  boolean isPause() {
    return confidences[Phoneme.SIL.column()] > Math.log(0.8);
  }
}
