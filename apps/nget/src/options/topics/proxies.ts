export const proxyOptions = {};
