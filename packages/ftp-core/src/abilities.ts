import type { Abilities } from '@nget/http-core';

/** The size and date of a file cost no more than a condition would, and a session carries one transfer. */
export const FTP_ABILITIES: Abilities = {
  ranges: true,
  validators: false,
  listings: true,
  lanes: false,
  messages: false,
};
