package sublabel.io.zarr;

import sublabel.model.InvalidInputException;

/** A refusal that only a change of the input can mend, so that the run cannot be resumed. */
final class DamagedChunkException extends InvalidInputException {
  private static final long serialVersionUID = 1L;

  DamagedChunkException(String message, Throwable cause) {
    super(message, cause);
  }
}
