package sublabel.io;

import java.io.IOException;

/** A result that is being written out of sight, and can take its place in one step. */
public interface Draft {
  /** Puts the result in its place, and keeps an older one aside. */
  void place() throws IOException;

  /** Takes the result out of its place again, and brings the older one back. */
  void undo() throws IOException;

  /** Removes what is still out of sight. It may be called twice, and from a shutdown hook. */
  void discard();
}
