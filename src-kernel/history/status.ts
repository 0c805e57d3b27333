/** How a step fared when the history was evaluated. */
export interface StepStatus {
  /**
   * `blocked`: it needs a step that failed. `skipped`: it needs a step that is suppressed.
   * A suppressed or skipped step hands its first body on unchanged.
   */
  readonly state: 'ok' | 'failed' | 'blocked' | 'suppressed' | 'skipped' | 'rolled-back';
  /** Why it is failed, blocked or skipped. */
  readonly message?: string;
  /** Where in space it failed. */
  readonly place?: readonly [number, number, number];
  /** The id of the face, edge or vertex that it refers to and that no longer exists. */
  readonly lost?: string;
  readonly warnings?: readonly string[];
}
