// Engines may round Math.exp and Math.log differently. These two are plain arithmetic, and so alike everywhere.
import exp from "@stdlib/math-base-special-exp";
import ln from "@stdlib/math-base-special-ln";

/** Marsaglia and Tsang's (2000) ziggurat: 256 layers of one area under e^(−x²/2), the lowest with the tail. */
const LAYERS = 256;
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974658;
const PER_WORD = 2 ** -32;

interface Ziggurat {
  /** Each layer's half-width, from the widest, and the curve's height there. */
  readonly widths: Float64Array;
  readonly heights: Float64Array;
}

let ziggurat: Ziggurat | undefined;

function buildZiggurat(): Ziggurat {
  const widths = new Float64Array(LAYERS + 1);
  const height = (x: number): number => exp(-0.5 * x * x);
  widths.set([LAYER_AREA / height(TAIL_START), TAIL_START]);
  for (let layer = 1; layer < LAYERS - 1; layer++) {
    widths[layer + 1] = Math.sqrt(-2 * ln(height(widths[layer]) + LAYER_AREA / widths[layer]));
  }
  return { widths, heights: widths.map(height) };
}

/**
 * Doty-Humphrey's sfc32. A seed gives one sequence on every platform, however it is cut into calls.
 * The caller counts the work in the budget: about half a step for each number.
 */
export class Random {
  private readonly state = new Int32Array(4);

  /** `seed` is any safe integer. Each `stream` of one seed is independent of the others. */
  constructor(seed: number, stream = 0) {
    this.state.set([stream, seed, Math.floor(seed * PER_WORD), 1]);
    for (let round = 0; round < 20; round++) this.word();
  }

  /** 32 random bits, as a signed integer. */
  word(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const word = (state[0] + b + state[3]) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + word;
    state[3]++;
    return word;
  }

  /** Strictly between 0 and 1, from 52 bits. */
  uniform(): number {
    return ((this.word() >>> 0) + ((this.word() >>> 12) + 0.5) * 2 ** -20) * PER_WORD;
  }

  fillUniform(target: Float64Array): Float64Array {
    for (let index = 0; index < target.length; index++) target[index] = this.uniform();
    return target;
  }

  normal(): number {
    ziggurat ??= buildZiggurat();
    return this.normalFrom(ziggurat);
  }

  fillNormal(target: Float64Array): Float64Array {
    ziggurat ??= buildZiggurat();
    for (let index = this.fillInsideLayers(target, 0, ziggurat); index < target.length; ) {
      target[index] = this.normalFrom(ziggurat);
      index = this.fillInsideLayers(target, index + 1, ziggurat);
    }
    return target;
  }

  /** `word` and the usual case of `normalFrom`, with the state in registers. It stops before a word that needs more. */
  private fillInsideLayers(target: Float64Array, from: number, { widths }: Ziggurat): number {
    const { state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let counter = state[3];
    let index = from;
    for (; index < target.length; index++) {
      const word = (a + b + counter) | 0;
      const x = ((word >> 8) + 0.5) * 2 ** -23 * widths[word & (LAYERS - 1)];
      if (Math.abs(x) >= widths[(word & (LAYERS - 1)) + 1]) break;
      target[index] = x;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + word) | 0;
      counter = (counter + 1) | 0;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = counter;
    return index;
  }

  /** The low 8 bits of a word choose the layer, and the other 24 the place across it. */
  private normalFrom(layers: Ziggurat): number {
    for (;;) {
      const word = this.word();
      const layer = word & (LAYERS - 1);
      const x = ((word >> 8) + 0.5) * 2 ** -23 * layers.widths[layer];
      if (Math.abs(x) < layers.widths[layer + 1]) return x;
      if (layer === 0) return Math.sign(x) * this.tail();
      if (this.isUnderCurve(layers, layer, x)) return x;
    }
  }

  private isUnderCurve({ heights }: Ziggurat, layer: number, x: number): boolean {
    return heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]) < exp(-0.5 * x * x);
  }

  private tail(): number {
    for (;;) {
      const excess = -ln(this.uniform()) / TAIL_START;
      if (-2 * ln(this.uniform()) > excess * excess) return TAIL_START + excess;
    }
  }
}
