/** Slanted cusps, a wave, tilt and seeded noise, on `n` × `n` points 0.5 µm apart. */
export function roughSurface(n) {
  let seed = 25178;
  const noise = () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return seed / 2 ** 32 - 0.5;
  };
  const z_um = new Float64Array(n * n).map((_, k) => {
    const [x, y] = [0.5 * (k % n), 0.5 * Math.floor(k / n)];
    const cusp = (((x * 0.94 + y * 0.342) / 14) % 1) - 0.5;
    const waves = 0.03 * Math.sin(y / 2.7 - x / 9) + 0.025 * Math.sin(y / 5.1 - x / 11);
    return 0.4 * cusp * cusp + waves + 0.04 * noise() + 0.002 * x;
  });
  return { nx: n, ny: n, dx_um: 0.5, dy_um: 0.5, z_um };
}
