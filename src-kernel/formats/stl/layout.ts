/** A binary STL is 80 free bytes and a count, then for each triangle a normal, three corners and two spare bytes. */
export const COUNT_OFFSET = 80;
export const HEADER_BYTES = 84;
export const NORMAL_BYTES = 12;
export const TRIANGLE_BYTES = 50;
