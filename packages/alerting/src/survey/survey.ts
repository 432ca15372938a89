import { POINT_STATUSES, type PointField } from "@arcwatch/core";
import type { Observation } from "../detector.js";
import type { Ground } from "../ground.js";
import { PARAMETERS } from "../parameters.js";
import { type FollowerState, follow, isCoherent, newFollowerState, weightsOf } from "../record/follower.js";
import { encodeDate, PhaseRecord, type RecordDate, withDate } from "../record/phase-record.js";
import { advanceChanges, type ChangesState } from "./changes.js";
import { Screen } from "./screen.js";
import { View } from "./view.js";

const TOO_SHORT = POINT_STATUSES.indexOf("too_short");

export interface SurveyState extends ChangesState {
  follower: FollowerState;
  screen?: Float32Array;
  dates: RecordDate[];
  /** Acquisitions in a row that fitted no point's past, though the estimator found them coherent. */
  strangeDates: number;
}

export const newSurveyState = (count: number): SurveyState => ({
  follower: newFollowerState(count),
  dates: [],
  strangeDates: 0,
  changes: [],
  scores: { brief: [], long: [] },
  suspects: [],
});

/** What the ground does, worked out from its phases once for all subscriptions. It depends on nothing but the updates. */
export class Survey {
  private made?: Screen;

  constructor(
    private readonly ground: Ground,
    public state: SurveyState,
  ) {}

  /** Updates without phases never need it. */
  private get screen(): Screen {
    this.made ??= new Screen(this.ground);
    return this.made;
  }

  reset(): void {
    this.state = newSurveyState(this.ground.count);
  }

  /** Takes the next acquisition, and says whether it was of any use. */
  add(observation: Observation): boolean {
    const { ground } = this;
    const { field, summary } = observation;
    const timeMs = summary.timesMs[summary.timesMs.length - 1];
    if (timeMs <= (this.state.dates.at(-1)?.timeMs ?? -Infinity)) this.reset();
    // Until the estimator has a solution, it gives neither cycles nor heights.
    if (!summary.regressors || field.status.every((status) => status === TOO_SHORT)) return false;
    const { state, screen } = this;
    const followed = follow(ground, state.follower, observation);
    if (!followed) {
      const coherent = field.coherent.reduce((count, _, point) => count + (isCoherent(field, point) ? 1 : 0), 0);
      const isStrange = 2 * coherent > ground.count && !summary.badAcquisitions.includes(summary.timesMs.length - 1);
      state.strangeDates = isStrange ? state.strangeDates + 1 : 0;
      if (state.strangeDates >= PARAMETERS.record.strangeDates) this.reset();
      return false;
    }
    state.strangeDates = 0;
    state.screen ??= screen.newState();
    const weights = weightsOf(state.follower);
    const { nominees, ...weather } = screen.add(
      state.screen,
      followed.shiftRad,
      weights,
      state.follower.clock.dates - 1,
    );
    state.dates = withDate(state.dates, encodeDate(timeMs, followed, weather));
    Object.assign(state, advanceChanges(this.viewWith(weights, field), state, nominees, field));
    return true;
  }

  view(field: PointField): View | undefined {
    return this.state.dates.length > 0 ? this.viewWith(weightsOf(this.state.follower), field) : undefined;
  }

  private viewWith(weights: Float32Array, field: PointField): View {
    return new View(this.ground, new PhaseRecord(this.state.dates, weights, field), (points) =>
      this.screen.scaleFor(points),
    );
  }
}
