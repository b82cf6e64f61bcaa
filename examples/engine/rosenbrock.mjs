// An ordinary function, for `ductwave cost`. The size is its count of inputs.
/** @param {number[]} x */
export default function rosenbrock(x) {
  let total = (1 - x[0]) ** 2;
  for (let i = 1; i < x.length; i++) total += 100 * (x[i] - x[i - 1] ** 2) ** 2 + (1 - x[i]) ** 2;
  return total;
}
