// The figures of a truth table by the textbook, sharing nothing with the product.

export const bitsOfBin = (bytes) => Uint8Array.from({ length: bytes.length * 8 }, (_, i) => (bytes[i >> 3] >> (i & 7)) & 1);
export const bitsOfHex = (text) => bitsOfBin(Buffer.from(text.toString().trim(), "hex").reverse());
export const bitsOfBits = (text) => Uint8Array.from(text.toString().trim(), Number);

function butterflies(values, combine) {
  for (let half = 1; half < values.length; half *= 2) {
    for (let low = 0; low < values.length; low++) if (!(low & half)) combine(values, low, low + half);
  }
  return values;
}

const weight = (index) => index.toString(2).replaceAll("0", "").length;

export const spectrumOf = (bits) =>
  butterflies(Int32Array.from(bits, (bit) => 1 - 2 * bit), (v, a, b) => ([v[a], v[b]] = [v[a] + v[b], v[a] - v[b]]));

export function figuresOf(bits) {
  const histogram = {};
  let [peak, lightest, degree] = [0, Infinity, -1];
  spectrumOf(bits).forEach((value, omega) => {
    const size = Math.abs(value);
    histogram[size] = String(Number(histogram[size] ?? 0) + 1);
    peak = Math.max(peak, size);
    if (size) lightest = Math.min(lightest, weight(omega));
  });
  butterflies(bits.slice(), (v, a, b) => (v[b] ^= v[a])).forEach((term, monomial) => {
    if (term) degree = Math.max(degree, weight(monomial));
  });
  return { headline: { nonlinearity: String((bits.length - peak) / 2), degree, resiliency: lightest - 1 }, histogram };
}
