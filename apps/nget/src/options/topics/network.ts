export const networkOptions = {};
