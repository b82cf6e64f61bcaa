// The 27 nonlinear regression problems of NIST's Statistical Reference Datasets, each with its two starts and its
// certified values. The short ones have NIST's own data. For the long ones the data are made here: the model at the
// certified values, plus noise of the certified size that leaves those values the minimum.
import { real, solveLinear } from 'ductwave/algebra';
import { jacobian } from 'ductwave/autodiff';
import { plain } from 'ductwave/plain';
import { applyTransposed, apply, gram, norm, subtract } from '#internal/optimize';

const { exp, cos, sin, atan, PI } = Math;
const evenly = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const numbers = (text) => text.split(' ').map(Number);

const MISRA = {
  x: '77.6 114.9 141.1 190.8 239.9 289 332.8 378.4 434.8 477.3 536.8 593.1 689.1 760',
  y: '10.07 14.73 17.94 23.93 29.61 35.18 40.02 44.82 50.76 55.05 61.01 66.4 75.47 81.78',
};
const decays = (b, x) => b[0] * exp(-b[1] * x) + b[2] * exp(-b[3] * x) + b[4] * exp(-b[5] * x);
const lanczos = (rounded) => ({
  model: decays,
  x: evenly(0, 1.15, 24),
  y: evenly(0, 1.15, 24).map((x) => Number(rounded(decays([0.0951, 1, 0.8607, 3, 1.5576, 5], x)))),
  starts: ['1.2 0.3 5.6 5.5 6.5 7.6', '0.5 0.7 3.6 4.2 4 6.3'],
});
const GAUSS = {
  model: (b, x) =>
    b[0] * exp(-b[1] * x) +
    b[2] * exp(-((x - b[3]) ** 2) / b[4] ** 2) +
    b[5] * exp(-((x - b[6]) ** 2) / b[7] ** 2),
  x: evenly(1, 250, 250),
};
const CHWIRUT = {
  model: (b, x) => exp(-b[0] * x) / (b[1] + b[2] * x),
  starts: ['0.1 0.01 0.02', '0.15 0.008 0.01'],
};
const cubics = (b, x) =>
  (b[0] + b[1] * x + b[2] * x ** 2 + b[3] * x ** 3) / (1 + b[4] * x + b[5] * x ** 2 + b[6] * x ** 3);

const PROBLEMS = {
  Misra1a: {
    ...MISRA,
    model: (b, x) => b[0] * (1 - exp(-b[1] * x)),
    starts: ['500 1e-4', '250 5e-4'],
    certified: '238.94212918 5.5015643181e-4',
  },
  Misra1b: {
    ...MISRA,
    model: (b, x) => b[0] * (1 - (1 + (b[1] * x) / 2) ** -2),
    starts: ['500 1e-4', '300 2e-4'],
    certified: '337.99746163 3.9039091287e-4',
  },
  Misra1c: {
    ...MISRA,
    model: (b, x) => b[0] * (1 - (1 + 2 * b[1] * x) ** -0.5),
    starts: ['500 1e-4', '600 2e-4'],
    certified: '636.42725809 2.0813627256e-4',
  },
  Misra1d: {
    ...MISRA,
    model: (b, x) => (b[0] * b[1] * x) / (1 + b[1] * x),
    starts: ['500 1e-4', '450 3e-4'],
    certified: '437.36970754 3.0227324449e-4',
  },
  Lanczos1: {
    ...lanczos((y) => y.toPrecision(13)),
    certified: '0.095100000027 1.0000000001 0.86070000013 3.0000000002 1.5575999998 5.0000000001',
  },
  Lanczos2: {
    ...lanczos((y) => y.toPrecision(6)),
    certified: '0.096251029939 1.0057332849 0.86424689056 3.0078283915 1.552901688 5.00287981',
  },
  Lanczos3: {
    ...lanczos((y) => y.toFixed(4)),
    certified: '0.086816414977 0.95498101505 0.84400777463 2.9515951832 1.5825685901 4.9863565084',
  },
  DanWood: {
    model: (b, x) => b[0] * x ** b[1],
    x: '1.309 1.471 1.49 1.565 1.611 1.68',
    y: '2.138 3.421 3.597 4.34 4.882 5.66',
    starts: ['1 5', '0.7 4'],
    certified: '0.76886226176 3.8604055871',
  },
  Chwirut2: {
    ...CHWIRUT,
    x: '.5 1 1.75 3.75 5.75 .875 2.25 3.25 5.25 .75 1.75 2.75 4.75 .625 1.25 2.25 4.25 .5 3 .75 3 1.5 6 3 6 1.5 3 .5 2 4 .75 2 5 .75 2.25 3.75 5.75 3 .75 2.5 4 .75 2.5 4 .75 2.5 4 .5 6 3 .5 2.75 .5 1.75',
    y: '92.9 57.1 31.05 11.5875 8.025 63.6 21.4 14.25 8.475 63.8 26.8 16.4625 7.125 67.3 41 21.15 8.175 81.5 13.12 59.9 14.62 32.9 5.44 12.56 5.44 32 13.95 75.8 20 10.42 59.5 21.67 8.55 62 20.2 7.76 3.75 11.81 54.7 23.7 11.55 61.3 17.7 8.74 59.2 16.3 8.62 81 4.87 14.62 81.7 17.17 81.3 28.9',
    certified: '0.16657666537 0.0051653291286 0.012150007096',
  },
  MGH09: {
    model: (b, x) => (b[0] * (x * x + x * b[1])) / (x * x + x * b[2] + b[3]),
    x: '4 2 1 .5 .25 .167 .125 .1 .0833 .0714 .0625',
    y: '.1957 .1947 .1735 .16 .0844 .0627 .0456 .0342 .0323 .0235 .0246',
    starts: ['25 39 41.5 39', '0.25 0.39 0.415 0.39'],
    certified: '0.19280693458 0.19128232873 0.12305650693 0.13606233068',
  },
  MGH10: {
    model: (b, x) => b[0] * exp(b[1] / (x + b[2])),
    x: evenly(50, 125, 16),
    y: '34780 28610 23650 19630 16370 13720 11540 9744 8261 7030 6005 5147 4427 3820 3307 2872',
    starts: ['2 400000 25000', '0.02 4000 250'],
    certified: '0.005609636471 6181.3463463 345.22363462',
  },
  MGH17: {
    model: (b, x) => b[0] + b[1] * exp(-x * b[3]) + b[2] * exp(-x * b[4]),
    x: evenly(0, 320, 33),
    y: '.844 .908 .932 .936 .925 .908 .881 .85 .818 .784 .751 .718 .685 .658 .628 .603 .58 .558 .538 .522 .506 .49 .478 .467 .457 .448 .438 .431 .424 .42 .414 .411 .406',
    starts: ['50 150 -100 1 2', '0.5 1.5 -1 0.01 0.02'],
    certified: '0.37541005211 1.9358469127 -1.4646871366 0.01286753464 0.022122699662',
  },
  BoxBOD: {
    model: (b, x) => b[0] * (1 - exp(-b[1] * x)),
    x: '1 2 3 5 7 10',
    y: '109 149 149 191 213 224',
    starts: ['1 1', '100 0.75'],
    certified: '213.80940889 0.54723748542',
  },
  Rat42: {
    model: (b, x) => b[0] / (1 + exp(b[1] - b[2] * x)),
    x: '9 14 21 28 42 57 63 70 79',
    y: '8.93 10.8 18.59 22.33 39.35 56.11 61.73 64.62 67.08',
    starts: ['100 1 0.1', '75 2.5 0.07'],
    certified: '72.462237576 2.6180768402 0.067359200066',
  },
  Rat43: {
    model: (b, x) => b[0] / (1 + exp(b[1] - b[2] * x)) ** (1 / b[3]),
    x: evenly(1, 15, 15),
    y: '16.08 33.83 65.8 97.2 191.55 326.2 386.87 520.53 590.03 651.92 724.93 699.56 689.96 637.56 717.41',
    starts: ['100 10 1 1', '700 5 0.75 1.3'],
    certified: '699.6415127 5.2771253025 0.75962938329 1.2792483859',
  },
  Eckerle4: {
    model: (b, x) => (b[0] / b[1]) * exp(-0.5 * ((x - b[2]) / b[1]) ** 2),
    x: [...evenly(400, 435, 8), ...evenly(436.5, 465, 20), ...evenly(470, 500, 7)],
    y: '1.575e-4 1.699e-4 2.35e-4 3.102e-4 4.917e-4 8.71e-4 .0017418 .00464 .0065895 .0097302 .0149002 .023731 .0401683 .0712559 .1264458 .2073413 .2902366 .3445623 .3698049 .3668534 .3106727 .2078154 .1164354 .0616764 .03372 .0194023 .0117831 .0074357 .0022732 8.8e-4 4.579e-4 2.345e-4 1.586e-4 1.143e-4 7.1e-5',
    starts: ['1 10 500', '1.5 5 450'],
    certified: '1.5543827178 4.0888321754 451.54121844',
  },
  Thurber: {
    model: cubics,
    x: '-3.067 -2.981 -2.921 -2.912 -2.84 -2.797 -2.702 -2.699 -2.633 -2.481 -2.363 -2.322 -1.501 -1.46 -1.274 -1.212 -1.1 -1.046 -.915 -.714 -.566 -.545 -.4 -.309 -.109 -.103 .01 .119 .377 .79 .963 1.006 1.115 1.572 1.841 2.047 2.2',
    y: '80.574 84.248 87.264 87.195 89.076 89.608 89.868 90.101 92.405 95.854 100.696 101.06 401.672 390.724 567.534 635.316 733.054 759.087 894.206 990.785 1090.109 1080.914 1122.643 1178.351 1260.531 1273.514 1288.339 1327.543 1353.863 1414.509 1425.208 1421.384 1442.962 1464.35 1468.705 1447.894 1457.628',
    starts: ['1000 1000 400 40 0.7 0.3 0.03', '1300 1500 500 75 1 0.4 0.05'],
    certified: '1288.13968 1491.0792535 583.23836877 75.416644291 0.96629502864 0.39797285797 0.049727297349',
  },
  Roszman1: {
    model: (b, x) => b[0] - b[1] * x - atan(b[2] / (x - b[3])) / PI,
    x: evenly(-4868.68, -464.17, 25),
    sumOfSquares: 4.9484847331e-4,
    starts: ['0.1 -1e-5 1000 -100', '0.2 -5e-6 1200 -150'],
    certified: '0.20196866396 -6.1953516256e-6 1204.4556708 -181.34269537',
  },
  Chwirut1: {
    ...CHWIRUT,
    x: evenly(0.5, 6, 214),
    sumOfSquares: 2384.4771393,
    certified: '0.1902781837 0.0061314004477 0.010530908399',
  },
  Gauss1: {
    ...GAUSS,
    sumOfSquares: 1315.8222432,
    starts: ['97 0.009 100 65 20 70 178 16.5', '94 0.0105 99 63 25 71 180 20'],
    certified:
      '98.778210871 0.010497276517 100.48990633 67.481111276 23.12977336 71.994503004 178.99805021 18.389389025',
  },
  Gauss2: {
    ...GAUSS,
    sumOfSquares: 1247.5282092,
    starts: ['96 0.009 103 106 18 72 151 18', '98 0.0105 103 105 20 73 150 20'],
    certified:
      '99.018328406 0.010994945399 101.88022528 107.03095519 23.578584029 72.045589471 153.27010194 19.525972636',
  },
  Gauss3: {
    ...GAUSS,
    sumOfSquares: 1244.484636,
    starts: ['94.9 0.009 90.1 113 20 73.8 140 20', '96 0.0096 80 110 25 74 139 25'],
    certified:
      '98.94036897 0.010945879335 100.69553078 111.63619459 23.300500029 73.705031418 147.76164251 19.66822123',
  },
  Kirby2: {
    model: (b, x) => (b[0] + b[1] * x + b[2] * x * x) / (1 + b[3] * x + b[4] * x * x),
    x: evenly(9.65, 371.3, 151),
    sumOfSquares: 3.9050739624,
    starts: ['2 -0.1 0.003 -0.001 1e-5', '1.5 -0.15 0.0025 -0.0015 2e-5'],
    certified: '1.6745063063 -0.13927397867 0.0025961181191 -0.001724181187 2.1664802578e-5',
  },
  Hahn1: {
    model: cubics,
    x: evenly(14.13, 851.61, 236),
    sumOfSquares: 1.5324382854,
    starts: ['10 -1 0.05 -1e-5 -0.05 0.001 -1e-6', '1 -0.1 0.005 -1e-6 -0.005 1e-4 -1e-7'],
    certified:
      '1.0776351733 -0.12269296921 0.004086375061 -1.4262662514e-6 -0.0057609940901 2.4053735503e-4 -1.2314450199e-7',
  },
  Nelson: {
    model: (b, [weeks, celsius]) => b[0] - b[1] * weeks * exp(-b[2] * celsius),
    x: [1, 2, 4, 8, 16, 32, 48, 64].flatMap((weeks) =>
      [180, 225, 250, 275].flatMap((celsius) => Array(4).fill([weeks, celsius])),
    ),
    sumOfSquares: 3.7976833176,
    starts: ['2 1e-4 -0.01', '2.5 5e-9 -0.05'],
    certified: '2.5906836021 5.6177717026e-9 -0.057701013174',
  },
  ENSO: {
    model: (b, x) => {
      const wave = (period, even, odd) =>
        even * cos((2 * PI * x) / period) + odd * sin((2 * PI * x) / period);
      return b[0] + wave(12, b[1], b[2]) + wave(b[3], b[4], b[5]) + wave(b[6], b[7], b[8]);
    },
    x: evenly(1, 168, 168),
    sumOfSquares: 788.53978668,
    starts: ['11 3 0.5 40 -0.7 -1.3 25 -0.3 1.4', '10 3 0.5 44 -1.5 0.5 26 -0.1 1.5'],
    certified:
      '10.510749193 3.0762128085 0.53280138227 44.3110887 -1.6231428586 0.52554493756 26.88761444 0.21232288488 1.4966870418',
  },
  Bennett5: {
    model: (b, x) => b[0] * (b[1] + x) ** (-1 / b[2]),
    x: evenly(7.447168, 12.27224, 154),
    sumOfSquares: 5.2404744073e-4,
    starts: ['-2000 50 0.8', '-1500 45 0.85'],
    certified: '-2523.5058043 46.736564644 0.93218483193',
  },
};

function madeUp(values, slopes, sumOfSquares) {
  const scaled = slopes.map((row) => row.map((slope, j) => slope / norm(slopes.map((each) => each[j]))));
  const across = (noise) =>
    subtract(noise, apply(scaled, solveLinear(real, gram(scaled), applyTransposed(scaled, noise))));
  const noise = across(across(values.map((_, i) => sin(i * i))));
  return values.map((value, i) => value + (noise[i] * Math.sqrt(sumOfSquares)) / norm(noise));
}

export const nistProblems = Object.entries(PROBLEMS).map(([name, given]) => {
  const { model, starts, sumOfSquares } = given;
  const [xs, ys, certified] = [given.x, given.y, given.certified].map((list) =>
    typeof list === 'string' ? numbers(list) : list,
  );
  const values = (b) => xs.map((x) => model(b, x));
  const slopes = plain(values, { xs, model, exp, cos, sin, atan, PI });
  const y = ys ?? madeUp(values(certified), jacobian(slopes, certified), sumOfSquares);
  const problem = {
    residuals: (b) => subtract(values(b), y),
    jacobian: (b) => jacobian(slopes, b, { mode: 'forward' }),
  };
  return { name, problem, certified, starts: starts.map(numbers) };
});
