import type { SiteContext } from "../site-context.js";

/**
 * For each point that has no signal on a date, the two nearest that have. An arc or a neighbourhood that reaches such
 * a point reaches its stand-in instead, so both pass over the dead without being laid again.
 */
export class StandIns {
  /** A living point stands for itself. −1 where there is none. */
  readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly firstM2: Float64Array;
  private readonly secondM2: Float64Array;
  /** The dead points in the order in which they were reached, each up to twice. */
  private readonly queue: Uint32Array;

  constructor(private readonly site: SiteContext) {
    this.first = new Int32Array(site.points);
    this.second = new Int32Array(site.points);
    this.firstM2 = new Float64Array(site.points);
    this.secondM2 = new Float64Array(site.points);
    this.queue = new Uint32Array(2 * site.points);
  }

  /** Only the `sound` among the living stand in, if there are any: a doubtful point must not be the one way across. */
  find(living: Uint8Array, sound: Uint8Array): void {
    this.spread(sound.includes(1) ? sound : living);
    for (let point = 0; point < living.length; point++) if (living[point]) this.first[point] = point;
  }

  private spread(living: Uint8Array): void {
    const { first, second, queue, site } = this;
    const { graph } = site;
    second.fill(-1);
    for (let point = 0; point < first.length; point++) first[point] = living[point] ? point : -1;
    let queued = 0;
    const gather = (point: number): void => {
      const known = Number(first[point] >= 0) + Number(second[point] >= 0);
      for (let k = graph.first[point]; k < graph.first[point + 1]; k++) {
        this.offer(point, first[graph.other[k]]);
        this.offer(point, second[graph.other[k]]);
      }
      if (Number(first[point] >= 0) + Number(second[point] >= 0) > known) queue[queued++] = point;
    };
    for (let point = 0; point < first.length; point++) if (!living[point]) gather(point);
    for (let head = 0; head < queued; head++) {
      for (let k = graph.first[queue[head]]; k < graph.first[queue[head] + 1]; k++) {
        if (!living[graph.other[k]] && second[graph.other[k]] < 0) gather(graph.other[k]);
      }
    }
  }

  /** Who stands for `other` as a neighbour of `point`, which cannot be its own neighbour. */
  of(other: number, point: number): number {
    return this.first[other] === point ? this.second[other] : this.first[other];
  }

  private offer(point: number, living: number): void {
    const { first, second, firstM2, secondM2 } = this;
    if (living < 0 || living === first[point] || living === second[point]) return;
    const { eastM, northM } = this.site.geometry;
    const x = eastM[living] - eastM[point];
    const y = northM[living] - northM[point];
    const distanceM2 = x * x + y * y;
    if (first[point] < 0 || distanceM2 < firstM2[point]) {
      second[point] = first[point];
      secondM2[point] = firstM2[point];
      first[point] = living;
      firstM2[point] = distanceM2;
    } else if (second[point] < 0 || distanceM2 < secondM2[point]) {
      second[point] = living;
      secondM2[point] = distanceM2;
    }
  }
}
