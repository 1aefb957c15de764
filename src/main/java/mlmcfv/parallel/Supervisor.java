package mlmcfv.parallel;

import mlmcfv.estimator.Outlook;
import mlmcfv.estimator.Tally;

/** What rank 0 does beside computing: it shows progress and keeps checkpoints. */
public interface Supervisor {
  /** Called a few times a second, with the cost of the samples done and of all that are wanted. */
  void advanced(double done, double wanted);

  /** A run to a tolerance has asked for another round. */
  void refined(Outlook outlook);

  boolean wantsCheckpoint();

  /** The tally holds all that the ranks have summed so far. */
  void checkpoint(Tally tally);
}
