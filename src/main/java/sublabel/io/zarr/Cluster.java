package sublabel.io.zarr;

/** Other processes that see the drafts of a run, and do its work. */
public interface Cluster {
  /** Has all blocks of a walk solved, and returns when they are. */
  void solve(SharedWalk walk);

  /** Has all tasks run, and returns when they are done. */
  void run(Tasks tasks);
}
