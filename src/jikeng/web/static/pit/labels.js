// Finds room on the plan for each name, clear of the walls and of the names before it. Sizes are in pixels.

/**
 * @typedef {[number, number]} Point
 * @typedef {{at: Point, width: number, height: number}} Box
 */

const HEIGHT = 13;
const WALL = 9;
// Above, below, right and left, and then between those.
const DIRECTIONS = [0, 4, 2, 6, 1, 7, 3, 5].map((eighths) => (eighths * Math.PI) / 4);
const GAPS = [4, 12, 22];

/** @param {string} words */
export function widthOf(words) {
  const letters = [...words].map((letter) => (letter > "\u2e80" ? 12 : 7));
  return letters.reduce((sum, letter) => sum + letter, 0);
}

/**
 * @param {Box} one
 * @param {Box} other
 */
function overlap(one, other) {
  const across = (one.width + other.width) / 2 - Math.abs(one.at[0] - other.at[0]);
  const down = (one.height + other.height) / 2 - Math.abs(one.at[1] - other.at[1]);
  return Math.max(across, 0) * Math.max(down, 0);
}

export class Room {
  /** @type {Box[]} */
  taken = [];

  /** @param {Box} box */
  take(box) {
    this.taken.push(box);
  }

  /** @param {Point[]} points */
  takeLine(points) {
    for (const [index, [x, y]] of points.slice(1).entries()) {
      const [fromX, fromY] = points[index];
      const steps = Math.ceil(Math.hypot(x - fromX, y - fromY) / WALL);
      for (let step = 0; step < steps; step += 1) {
        const share = step / steps;
        this.take({
          at: [fromX + share * (x - fromX), fromY + share * (y - fromY)],
          width: WALL,
          height: WALL,
        });
      }
    }
  }

  /**
   * The middle of the name: at `wanted` if that is free, and else in the freest place around `spot`.
   * @param {string} words
   * @param {Point} spot
   * @param {Point} wanted
   * @returns {Point}
   */
  placeOf(words, spot, wanted) {
    const width = widthOf(words);
    const around = GAPS.flatMap((gap) =>
      DIRECTIONS.map((angle) => {
        const x = spot[0] + (gap + width / 2) * Math.sin(angle);
        return /** @type {Point} */ ([x, spot[1] - (gap + HEIGHT / 2) * Math.cos(angle)]);
      }),
    );
    let best = { at: wanted, width, height: HEIGHT };
    let least = Number.POSITIVE_INFINITY;
    for (const at of [wanted, ...around]) {
      const box = { at, width, height: HEIGHT };
      const covered = this.taken.reduce((sum, other) => sum + overlap(box, other), 0);
      if (covered < least) {
        best = box;
        least = covered;
      }
      if (covered === 0) break;
    }
    this.take(best);
    return best.at;
  }
}
