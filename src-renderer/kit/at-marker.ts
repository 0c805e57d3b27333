/** The kernel spells out an error's place in millimetres. Where the view marks it, the figures are only noise. */
export function atMarker(message: string, place: unknown): string {
  return place ? message.replace(/\b(near|at) \([-\d.e+]+, [-\d.e+]+, [-\d.e+]+\)/, '$1 the marked place') : message;
}
