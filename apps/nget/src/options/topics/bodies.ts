export const bodyOptions = {};
