export const cookieOptions = {};
