/** Something that was added to a map and can be taken away. */
export interface Handle {
  remove(): void;
}
