package org.earmark.spotter.kernel;

import java.util.stream.IntStream;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;

/**
 * A keyword as the fast pass sees it: left-to-right states, each scored by one column.
 *
 * @param stateColumns by state, the index of its column among those of a window
 * @param mayPauseAfter by state, whether silence may follow it
 * @param silenceColumn the index of the column that scores such a pause
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ScanPattern(int[] stateColumns, boolean[] mayPauseAfter, int silenceColumn) {
  /** A state for each phoneme, whose columns are those of a posteriorgram. */
  public static ScanPattern of(Pronunciation keyword) {
    boolean[] pauses = new boolean[keyword.length()];
    for (int i = 0; i < pauses.length; i++) {
      pauses[i] = keyword.mayPauseAfter(i);
    }
    return new ScanPattern(
        keyword.phonemes().stream().mapToInt(Phoneme::column).toArray(),
        pauses,
        Phoneme.SIL.column());
  }

  public int states() {
    return stateColumns.length;
  }

  /** The number of states after which the speaker may pause. */
  public int pauses() {
    return (int) IntStream.range(0, states()).filter(state -> mayPauseAfter[state]).count();
  }

  /** The states' columns, and then that of silence if a pause may occur. */
  public int[] columns() {
    return IntStream.concat(
            IntStream.of(stateColumns),
            pauses() > 0 ? IntStream.of(silenceColumn) : IntStream.empty())
        .toArray();
  }
}
