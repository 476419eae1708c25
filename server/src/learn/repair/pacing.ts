import type { Budget, StopReason } from '../../jobs/budget';
import { within } from '../../jobs/budget';

const SHARE_FOR_SEARCH = 0.6;

/** A budget that ends the search early enough for its best finds to be tried on the whole suite. */
export class Pacing implements Budget {
  private current: Budget;

  constructor(
    private readonly whole: Budget,
    seconds: number | undefined,
  ) {
    this.current = seconds === undefined ? whole : within(SHARE_FOR_SEARCH * seconds, whole);
  }

  stopped(): StopReason | undefined {
    return this.current.stopped();
  }

  /** Opens the rest of the budget, and says why the search stopped, if it did. */
  finishSearch(): StopReason | undefined {
    const reason = this.stopped();
    this.current = this.whole;
    return reason;
  }
}
