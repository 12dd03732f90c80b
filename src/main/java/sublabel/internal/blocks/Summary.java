package sublabel.internal.blocks;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import sublabel.solver.Progress;

/** A small value that is found for each block and merged, such as the least and greatest pixel. */
public final class Summary<S extends Serializable> {
  private final Class<S> type;
  private final Function<Block, S> ofBlock;
  private final BinaryOperator<S> merge;

  /**
   * Creates a summary whose functions are called from one thread.
   *
   * @param merge must be associative, and may change and return its first argument
   */
  public Summary(Class<S> type, Function<Block, S> ofBlock, BinaryOperator<S> merge) {
    this.type = type;
    this.ofBlock = ofBlock;
    this.merge = merge;
  }

  /** Returns the class of its values. */
  public Class<S> type() {
    return type;
  }

  /** Returns the value of two stretches of blocks together. */
  public S merge(S earlier, S later) {
    return merge.apply(earlier, later);
  }

  /** Returns the value of the blocks from {@code start} up to but not including {@code end}. */
  public S over(Walk walk, int start, int end, Progress progress) {
    progress.advance(0);
    S value = ofBlock.apply(walk.block(start));
    for (int index = start + 1; index < end; index++) {
      progress.advance((double) (index - start) / (end - start));
      value = merge(value, ofBlock.apply(walk.block(index)));
    }
    return value;
  }
}
