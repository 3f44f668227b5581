/**
 * - `unix`: escape `/` and control characters. This holds without being asked for.
 * - `windows`: also escape `\|:?"*<>`, a final dot or space and device names; `@` starts the query.
 * - `ascii`: escape everything beyond ASCII.
 * - `nocontrol`: keep control characters, except NUL.
 * - `lowercase`, `uppercase`: change the case.
 *
 * Of `unix` and `windows`, and of the two cases, the later wins.
 */
export type Restriction = 'unix' | 'windows' | 'ascii' | 'nocontrol' | 'lowercase' | 'uppercase';

export interface NameRules {
  /** The name for a URL that ends in a slash. Default `index.html`. */
  defaultPage?: string;
  /** Leaves the query out of the name. */
  dropQuery?: boolean;
  restrict?: readonly Restriction[];
  /** On `win32`, the `windows` restriction always holds. Default `process.platform`. */
  platform?: string;
  /** The charset of escapes in a URL that are not UTF-8. Without one, they stay escaped. */
  charset?: string;
}

export interface FolderRules extends NameRules {
  /** Start with a folder named for the host. Default true. */
  hostFolder?: boolean;
  /** Before that, one named for the scheme. */
  protocolFolder?: boolean;
  /** How many leading folders of the URL's path are left out. */
  cutFolders?: number;
}
