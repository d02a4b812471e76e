/** Nothing older bears on a product's forecast. */
export const MEMORY_DAYS = 365;

/** The weight of a day by its age, which halves every so many days. */
export const fading = (halfLife: number): Float64Array =>
  Float64Array.from({ length: MEMORY_DAYS }, (_, age) => 0.5 ** (age / halfLife));

export const FAST = fading(10);
export const SLOW = fading(45);
