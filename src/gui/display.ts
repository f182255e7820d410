/** The whole display that a page is on, in CSS pixels. */
export interface Display {
  readonly width: number;
  readonly height: number;
  /** Whether it is mainly worked by fingers. */
  readonly isHandheld: boolean;
}
