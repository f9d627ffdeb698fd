/** What the server tells the page, as `-/setup.json`. */
export interface Setup {
  /** The router's path, with a final slash. */
  url: string;
  models: { name: string; remote: boolean }[];
}
