import FFT from "fft.js";
import { spendSteps } from "./budget.ts";

/** The transform of n real numbers, for n a power of two: real and imaginary parts in turn, at frequencies 0 to n / 2. */
export type Spectrum = Float64Array;

interface Workspace {
  readonly fft: FFT;
  readonly output: Float64Array;
  /** e^(−2πik / n) − 1, as a spectrum. */
  turns?: Spectrum;
}

const LARGEST_KEPT = 2 ** 18;
const workspaces = new Map<number, Workspace>();

function workspaceFor(size: number): Workspace {
  let workspace = workspaces.get(size);
  if (!workspace) {
    for (const other of workspaces.keys()) if (other > LARGEST_KEPT) workspaces.delete(other);
    workspace = { fft: new FFT(size), output: new Float64Array(2 * size) };
    workspaces.set(size, workspace);
  }
  return workspace;
}

function transformInWorkspace(values: Float64Array): Float64Array {
  spendSteps((values.length * Math.log2(values.length)) / 10);
  const { fft, output } = workspaceFor(values.length);
  fft.realTransform(output, values);
  return output;
}

export function fourier(values: Float64Array): Spectrum {
  return transformInWorkspace(values).slice(0, values.length + 2);
}

/** By way of Hartley's transform, which is real and its own inverse. */
export function inverseFourier(spectrum: Spectrum): Float64Array {
  const values = new Float64Array(spectrum.length - 2);
  toHartley(spectrum, values, 1);
  toHartley(transformInWorkspace(values), values, 1 / values.length);
  return values;
}

function toHartley(spectrum: Spectrum, values: Float64Array, factor: number): void {
  const size = values.length;
  values[0] = factor * spectrum[0];
  for (let k = 1; k <= size / 2; k++) {
    values[size - k] = factor * (spectrum[2 * k] + spectrum[2 * k + 1]);
    values[k] = factor * (spectrum[2 * k] - spectrum[2 * k + 1]);
  }
}

/** What a delay of one place multiplies each frequency by, less 1, without the cancellation at low frequencies. */
export function turnsOf(size: number): Spectrum {
  const workspace = workspaceFor(size);
  if (!workspace.turns) {
    workspace.turns = new Float64Array(size + 2);
    for (let k = 0; k <= size / 2; k++) {
      workspace.turns[2 * k] = -2 * Math.sin((Math.PI * k) / size) ** 2;
      workspace.turns[2 * k + 1] = -Math.sin((2 * Math.PI * k) / size);
    }
  }
  return workspace.turns;
}
