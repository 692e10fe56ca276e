// The sizes and places that assembly/ and its callers agree on. Both compilers read this file.

/** Values are sorted into so many bins by their size, and MVMs into classes by their power. */
export const BINS = 16;
export const CLASSES = 9;

/** The floats in one SIMD vector. A row of classes is padded to whole vectors. */
export const LANES = 4;
export const CLASS_ROW = 12;

/** Room for the planes of the longest codes. */
export const MOST_PLANES = 16;

/** A class's codes are worked out at so many scales, with so many levels of noise. */
export const SCALE_COUNT = 5;
export const DITHER_COUNT = 3;
export const VARIANTS = SCALE_COUNT * DITHER_COUNT;

/** Rounding is tabled by a value's size and by the noise on it, in steps. */
export const SIZES_PER_STEP = 16;
export const TABLED_SIZES = 65;
export const DITHERS_PER_STEP = 40;
export const TABLED_DITHERS = 25;

/** How a design moves a quantiser's range from that of the exact signal. */
export const BY_NEW_FIT = 0;
export const WITH_PEAK = 1;
export const WITH_ADC_BEFORE = 2;
export const WITH_COMMON_GAIN = 3;

// A distortion is the error of the values between two stages. These are the places of its numbers.

/**
 * For each bin: the share of the exact value that is left, and the power of the rest in one value.
 */
export const GAIN = 0;
export const NOISE = BINS;
/** The range and the step of the ADC that gave them, or 0. */
export const RANGE = 2 * BINS;
export const STEP = RANGE + 1;
/** The part of the gains that the arrays so far gave every value. */
export const COMMON = STEP + 1;
/** The gain of the cells themselves, which all the rest leave out. */
export const CELLS = COMMON + 1;
/** The errors so far that are drawn for each cell or read, over the signal. */
export const RANDOM = CELLS + 1;
/** Over all the values: their mean gain, their noise, and the error of their gains' differences. */
export const MEAN_GAIN = RANDOM + 1;
export const ALL_NOISE = MEAN_GAIN + 1;
export const ALL_UNEVEN = ALL_NOISE + 1;
export const DISTORTION_WORDS = ALL_UNEVEN + 1;
